from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class LifecycleConfig(AppConfig):
    name = "inspection.lifecycle"

    def ready(self) -> None:
        from gaugetrack.registry.services import gauge_edited
        from inspection.lifecycle.refresh import standing_follow_edit

        gauge_edited.connect(standing_follow_edit)
        describe_actions(
            {
                "gauge.move": _("Gauge's status changed"),
                "gauge.issue": _("Gauge issued"),
                "gauge.warned": _("Gauge issued despite a warning"),
                "gauge.return": _("Gauge returned"),
                "set.join": _("Gauges joined into a set"),
                "set.part": _("Set parted"),
                "review.open": _("Review opened"),
                "review.close": _("Review closed"),
            }
        )
