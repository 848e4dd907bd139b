from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class BackupConfig(AppConfig):
    name = "gaugetrack.backup"

    def ready(self) -> None:
        from gaugetrack.backup.upgrades import back_up_before_upgrade
        from gaugetrack.database.schema import before_upgrade

        before_upgrade.connect(back_up_before_upgrade)
        describe_actions(
            {
                "backup.make": _("Backup made"),
                "backup.download": _("Backup downloaded"),
                "backup.restore": _("Data replaced from a backup"),
            }
        )
