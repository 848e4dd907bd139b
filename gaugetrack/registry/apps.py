from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class RegistryConfig(AppConfig):
    name = "gaugetrack.registry"

    def ready(self) -> None:
        describe_actions(
            {
                "gauge.register": _("Gauge registered"),
                "gauge.update": _("Gauge edited"),
                "gauge.limits": _("Gauge's limits corrected"),
                "gauge.refreeze": _("Confirmed figure put into a gauge's limits"),
            }
        )
