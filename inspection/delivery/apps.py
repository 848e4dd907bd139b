from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions, describe_values


class DeliveryConfig(AppConfig):
    name = "inspection.delivery"

    def ready(self) -> None:
        from django.contrib.auth.signals import user_logged_in

        from inspection.alerts.models import AlertKind
        from inspection.alerts.raising import alerts_raised
        from inspection.delivery.languages import language_note
        from inspection.delivery.routing import alerts_route

        alerts_raised.connect(alerts_route)
        user_logged_in.connect(language_note)

        def kinds_text(kinds: list[str]) -> str:
            return "; ".join(str(dict(AlertKind.choices).get(kind, kind)) for kind in kinds)

        for model in ("rolekinds", "subscription", "webhook"):
            describe_values(f"delivery.{model}", kinds=kinds_text)
        describe_actions(
            {
                "mail.update": _("Mail settings changed"),
                "recipients.role": _("A role's alerts changed"),
                "recipients.person": _("A person's alerts changed"),
                "webhook.add": _("Webhook added"),
                "webhook.update": _("Webhook changed"),
                "webhook.secret": _("Webhook secret replaced"),
                "delivery.test": _("Test message queued"),
                "delivery.retry": _("Delivery tried again"),
                "delivery.dismiss": _("Delivery given up"),
            }
        )
