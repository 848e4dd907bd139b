from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class StandardsConfig(AppConfig):
    name = "standards.web"
    label = "standards"

    def ready(self) -> None:
        describe_actions(
            {"figure.confirm": _("Figure confirmed"), "figure.supersede": _("Confirmation superseded")}
        )
