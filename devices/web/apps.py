from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class DevicesConfig(AppConfig):
    name = "devices.web"
    label = "devices"

    def ready(self) -> None:
        from devices.web.audit_values import describe_settings

        describe_settings()
        describe_actions(
            {
                "instrument.add": _("Instrument added"),
                "instrument.update": _("Instrument edited"),
                "instrument.accept_resolution": _("Instrument's new resolution accepted"),
                "station.add": _("Station added"),
                "station.rename": _("Station renamed"),
                "station.replace_token": _("Station's token replaced"),
                "station.revoke_token": _("Station's token revoked"),
                "equipment.add": _("Equipment added"),
                "equipment.update": _("Equipment or its certificate edited"),
            }
        )
