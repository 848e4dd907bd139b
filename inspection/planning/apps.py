from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class PlanningConfig(AppConfig):
    name = "inspection.planning"

    def ready(self) -> None:
        describe_actions({"gauge.swap": _("Gauge swapped for a spare")})
