from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class ScheduleConfig(AppConfig):
    name = "inspection.schedule"

    def ready(self) -> None:
        from gaugetrack.registry.services import interval_asked
        from inspection.schedule.services import refuse_longer_interval

        interval_asked.connect(refuse_longer_interval)
        describe_actions(
            {
                "gauge.interval": _("Interval changed"),
                "gauge.extend": _("Due date extended"),
                "gauge.keep": _("Kept in use against the advice"),
                "gauge.level": _("Due date levelled"),
                "family.default": _("Family's interval changed"),
            }
        )
