from typing import Any

from django.utils.translation import gettext as _

from gaugetrack.web.commands import DatabaseCommand
from inspection.alerts.tasks import sweep


class Command(DatabaseCommand):
    help = "Raise today's alerts now, as the daily task does."

    def handle(self, *args: Any, **options: Any) -> None:
        self.say(_("Alerts raised: %(count)s.") % {"count": sweep()})
