from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _
from django.utils.translation import gettext_noop

from gaugetrack.audit.labels import describe_actions

# The audit page translates a key that is no field by its words.
gettext_noop("gauges changed")


class PlacesConfig(AppConfig):
    name = "inspection.places"

    def ready(self) -> None:
        describe_actions(
            {
                "shop.rename": _("Shop renamed"),
                "shop.merge": _("Shops merged"),
                "shop.forget": _("Shop's former name released"),
                "holder.rename": _("Holder renamed"),
                "holder.merge": _("Holders merged"),
                "holder.forget": _("Holder's former name released"),
                "badge.add": _("Badge added"),
                "badge.remove": _("Badge removed"),
            }
        )
