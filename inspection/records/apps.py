from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions, describe_values


class RecordsConfig(AppConfig):
    name = "inspection.records"

    def ready(self) -> None:
        from gaugetrack.audit.values import share_text

        describe_values("records.inspection", wear_used=share_text)
        describe_actions(
            {
                "inspection.record": _("Inspection recorded"),
                "inspection.void": _("Inspection voided"),
                "inspection.move": _("Inspection moved to another gauge"),
                "inspection.decide": _("Decision on a held inspection"),
            }
        )
