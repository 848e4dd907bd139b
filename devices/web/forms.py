from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from devices.hookup import BAUD_RATES
from devices.protocols import PROTOCOLS
from devices.protocols.generic import DEFAULT_DESCRIPTION, Generic
from devices.web.models import UNITS, Instrument, Station
from devices.web.services import SETTINGS
from gaugetrack.audit.services import snapshot
from gaugetrack.web.forms import DateInput, NumberField

_DESCRIBING = ("terminator", "pattern", "request")
_CODE = {"class": "font-monospace", "spellcheck": "false", "autocomplete": "off"}


def _protocol_choices() -> list[tuple[str, str]]:
    spoken = [(name, str(protocol.label)) for name, protocol in PROTOCOLS.items()]
    return [*spoken, ("", Instrument().protocol_label)]


def cable_choices() -> list[tuple[str, str]]:
    return list({name: str(label) for each in PROTOCOLS.values() for name, label in each.cables}.items())


def _fields_needed(name: str) -> list[str]:
    protocol = PROTOCOLS[name]
    described = isinstance(protocol, Generic)
    return [
        *("is_simulated", "station", "port", "unit", "baud_rate", "line"),
        *(["cable"] if protocol.cables else []),
        *(["channel"] if protocol.channels or described else []),
        *(_DESCRIBING if described else []),
    ]


class CertificateForm(forms.Form):
    certificate = forms.CharField(label=_("Certificate"), required=False)
    valid_until = forms.DateField(label=_("Valid until"), required=False, widget=DateInput())
    uncertainty_um = NumberField(
        label=_("Uncertainty U, µm"), required=False, help_text=_("Expanded, with k = 2.")
    )
    uncertainty_um_per_m = NumberField(
        label=_("Plus, µm per metre"),
        required=False,
        help_text=_("The b of a certificate that gives U = a + b·L."),
    )
    resolution_um = NumberField(
        label=_("Resolution, µm"),
        required=False,
        help_text=_("Of an instrument. If empty, it is the last digit of the readings that its cable sends."),
    )
    is_active = forms.BooleanField(label=_("In use"), required=False, initial=True)


class InstrumentForm(CertificateForm):
    name = forms.CharField(label=_("Name"), max_length=100, widget=forms.TextInput({"autofocus": True}))
    protocol = forms.ChoiceField(
        label=_("Protocol"),
        choices=_protocol_choices,
        initial=next(iter(PROTOCOLS)),
        required=False,
        help_text=_("No driver has been tried on hardware."),
    )
    is_simulated = forms.BooleanField(
        label=_("Simulated"), required=False, help_text=_("An imitation for practice. It needs no port.")
    )
    station = forms.ModelChoiceField(
        Station.objects.all(),
        label=_("Plugged into"),
        empty_label=_("The server's own computer"),
        required=False,
    )
    port = forms.CharField(
        label=_("Port"),
        max_length=200,
        required=False,
        widget=forms.TextInput({"list": "ports-of-", "autocomplete": "off"}),
        help_text=_(
            "Such as COM3 or /dev/ttyUSB0. A “usb:” name from the list holds when the port is renumbered."
        ),
    )
    cable = forms.ChoiceField(label=_("Cable"), choices=cable_choices, required=False)
    channel = forms.CharField(
        label=_("Channel"), max_length=4, required=False, help_text=_("Leave empty to take every channel.")
    )
    unit = forms.ChoiceField(
        label=_("Unit"),
        choices=UNITS,
        required=False,
        help_text=_("The unit on the instrument's display. Many instruments do not send it."),
    )
    terminator = forms.CharField(
        label=_("End of a frame"),
        required=False,
        strip=False,
        initial=DEFAULT_DESCRIPTION["terminator"],
        widget=forms.TextInput(_CODE),
        help_text=_("Write CR as \\r, LF as \\n, and any byte like \\x03."),
    )
    pattern = forms.CharField(
        label=_("Pattern"),
        required=False,
        strip=False,
        initial=DEFAULT_DESCRIPTION["pattern"],
        widget=forms.TextInput(_CODE),
        help_text=_(
            "A regular expression for the whole frame, with the group “value” and perhaps “channel”, "
            "“unit” and “mode”."
        ),
    )
    request = forms.CharField(
        label=_("Request"),
        required=False,
        strip=False,
        widget=forms.TextInput(_CODE),
        help_text=_("What asks for a reading, such as ?\\r. Leave empty if it cannot be asked."),
    )
    baud_rate = forms.TypedChoiceField(
        label=_("Baud rate"),
        choices=[("", _("The protocol's usual rate")), *((str(rate), str(rate)) for rate in BAUD_RATES)],
        coerce=int,
        empty_value=None,
        required=False,
    )
    line = forms.CharField(
        label=_("Character format"),
        max_length=10,
        required=False,
        help_text=_("Such as 8N1 or 7E2. Leave empty for the protocol's usual one."),
    )

    field_order = [
        *("name", "protocol", "is_simulated", "station", "port", "cable", "channel", "unit"),
        *(*_DESCRIBING, "baud_rate", "line"),
    ]

    @staticmethod
    def initial_of(instrument: Instrument) -> dict[str, Any]:
        return {**snapshot(instrument, SETTINGS), **instrument.description, "station": instrument.station_id}

    def rows(self) -> list[tuple[forms.BoundField, list[str]]]:
        """Each field with the protocols that need it; with none if it is always shown."""
        return [(field, [name for name in PROTOCOLS if field.name in _fields_needed(name)]) for field in self]

    def settings(self) -> dict[str, Any]:
        """For the services. What is left in a hidden field does not count."""
        typed = dict(self.cleaned_data)
        needed = _fields_needed(typed["protocol"]) if typed["protocol"] else []
        station, description = typed.pop("station"), {name: typed.pop(name) for name in _DESCRIBING}
        return {
            **typed,
            "station_id": station.pk if station else None,
            "unit": typed["unit"] or "mm",
            "channel": typed["channel"] if "channel" in needed else "",
            "description": description if "pattern" in needed else {},
        }


class PressForm(forms.Form):
    value_mm = NumberField(label=_("Value on the display, mm"))
    value_mm.widget.attrs["autofocus"] = True
