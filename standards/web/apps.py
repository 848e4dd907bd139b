from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class StandardsConfig(AppConfig):
    name = "standards.web"
    label = "standards"

    def ready(self) -> None:
        describe_actions(
            {
                "figure.confirm": _("Figure confirmed"),
                "figure.supersede": _("Confirmation superseded"),
                "standards.preferences": _("Choice of standards changed"),
                "table.draft": _("Draft of a table saved"),
                "table.discard": _("Draft of a table discarded"),
                "table.approve": _("Table approved"),
                "table.withdraw": _("Table withdrawn"),
            }
        )
