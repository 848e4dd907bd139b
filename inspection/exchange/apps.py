from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class ExchangeConfig(AppConfig):
    name = "inspection.exchange"

    def ready(self) -> None:
        describe_actions({"gauge.import": _("Gauge imported"), "import.save": _("File imported")})
