from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class AlertsConfig(AppConfig):
    name = "inspection.alerts"

    def ready(self) -> None:
        describe_actions(
            {
                "alert.raise": _("Alert raised"),
                "alert.close": _("Alert closed"),
                "alert.acknowledge": _("Alert acknowledged"),
            }
        )
