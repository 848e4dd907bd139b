from django.apps import AppConfig
from django.db.models import ForeignObject
from django.db.models.signals import post_migrate
from django.utils.formats import localize
from django.utils.translation import gettext

from gaugetrack.common.phrases import localize_with
from gaugetrack.web.faults import quieten_fault_logs
from gaugetrack.web.lookups import BoundedRelatedExact


class WebConfig(AppConfig):
    name = "gaugetrack.web"

    def ready(self) -> None:
        from gaugetrack.web.guards import install_guards

        post_migrate.connect(install_guards, sender=self)
        quieten_fault_logs()
        ForeignObject.register_lookup(BoundedRelatedExact)
        localize_with(translate=gettext, format_value=lambda value: str(localize(value)))
