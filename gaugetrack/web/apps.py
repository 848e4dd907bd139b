from django.apps import AppConfig
from django.utils.formats import localize
from django.utils.translation import gettext

from gaugetrack.common.phrases import localize_with
from gaugetrack.web.faults import quieten_fault_logs


class WebConfig(AppConfig):
    name = "gaugetrack.web"

    def ready(self) -> None:
        quieten_fault_logs()
        localize_with(translate=gettext, format_value=lambda value: str(localize(value)))
