from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class ApprovalsConfig(AppConfig):
    name = "inspection.approvals"

    def ready(self) -> None:
        describe_actions(
            {
                "inspection.approve": _("Protocol approved"),
                "approval.require": _("Approval of protocols turned on"),
                "approval.waive": _("Approval of protocols turned off"),
            }
        )
