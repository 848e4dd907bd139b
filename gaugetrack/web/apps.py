from django.apps import AppConfig
from django.utils.formats import localize
from django.utils.translation import gettext

from gaugetrack.common.phrases import localize_with


class WebConfig(AppConfig):
    name = "gaugetrack.web"

    def ready(self) -> None:
        localize_with(translate=gettext, format_value=lambda value: str(localize(value)))
