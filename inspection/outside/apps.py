from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class OutsideConfig(AppConfig):
    name = "inspection.outside"

    def ready(self) -> None:
        describe_actions(
            {
                "batch.open": _("Batch for an outside laboratory made"),
                "batch.update": _("Batch's return date changed"),
                "gauge.send-outside": _("Gauge sent to an outside laboratory"),
                "gauge.back-from-outside": _("Gauge back from an outside laboratory"),
            }
        )
