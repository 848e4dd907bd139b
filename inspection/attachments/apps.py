from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class AttachmentsConfig(AppConfig):
    name = "inspection.attachments"

    def ready(self) -> None:
        describe_actions({"attachment.add": _("File attached"), "attachment.remove": _("File removed")})
