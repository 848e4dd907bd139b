from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class StandingConfig(AppConfig):
    name = "inspection.standing"

    def ready(self) -> None:
        from inspection.standing.excuses import excuses_examine

        post_migrate.connect(excuses_examine, sender=self)
        describe_actions(
            {
                "gauge.standing": _("Gauge's state updated"),
                "gauge.released": _("Gauge released after a failure"),
                "gauge.voided": _("Failure voided by a manager"),
                "gauge.upheld": _("Gauge kept out of use"),
            }
        )
