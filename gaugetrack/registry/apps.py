from django.apps import AppConfig
from django.db.models.signals import post_migrate
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions, describe_values
from gaugetrack.database.selectivity import selectivity_declare
from gaugetrack.registry.indexes import DISTINCT_VALUES


class RegistryConfig(AppConfig):
    name = "gaugetrack.registry"

    def ready(self) -> None:
        from gaugetrack.audit.values import sentences_text, share_text
        from gaugetrack.registry.own_fields.values import audited_values_text
        from gaugetrack.registry.risk import audited_risk_text

        post_migrate.connect(self._guide_the_planner, sender=self)
        # The rest of a stored schedule is the forecast's working, which no page shows either.
        describe_values(
            "registry.gauge",
            wear_used=share_text,
            stored_schedule=sentences_text,
            risk_curve=audited_risk_text,
            own_values=audited_values_text,
        )
        describe_actions(
            {
                "gauge.register": _("Gauge registered"),
                "gauge.update": _("Gauge edited"),
                "gauge.limits": _("Gauge's limits corrected"),
                "gauge.first-limits": _("Limits added to a gauge"),
                "field.add": _("Own field added"),
                "field.update": _("Own field changed"),
                "gauge.refreeze": _("Confirmed figure put into a gauge's limits"),
            }
        )

    def _guide_the_planner(self, **signal: object) -> None:
        selectivity_declare(self.get_model("Gauge"), DISTINCT_VALUES)
