from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class LaboratoryConfig(AppConfig):
    name = "gaugetrack.laboratory"

    def ready(self) -> None:
        describe_actions({"laboratory.update": _("Laboratory settings changed")})
