from django import forms
from django.utils.translation import gettext_lazy as _

from devices.hookup import BAUD_RATES
from devices.protocols import PROTOCOLS
from devices.web.models import UNITS
from gaugetrack.web.forms import NumberField


def _protocol_choices() -> list[tuple[str, str]]:
    return [(name, str(protocol.label)) for name, protocol in PROTOCOLS.items()]


class InstrumentForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=100, widget=forms.TextInput({"autofocus": True}))
    protocol = forms.ChoiceField(
        label=_("Protocol"), choices=_protocol_choices, help_text=_("No driver has been tried on hardware.")
    )
    port = forms.CharField(
        label=_("Port"),
        max_length=200,
        required=False,
        widget=forms.TextInput({"list": "found-ports", "autocomplete": "off"}),
        help_text=_("A port of the computer that runs GaugeTrack, such as COM3 or /dev/ttyUSB0."),
    )
    unit = forms.ChoiceField(
        label=_("Unit"),
        choices=UNITS,
        help_text=_("The unit on the instrument's display. Many instruments do not send it."),
    )
    baud_rate = forms.TypedChoiceField(
        label=_("Baud rate"),
        choices=[("", _("The protocol's usual rate")), *((str(rate), str(rate)) for rate in BAUD_RATES)],
        coerce=int,
        empty_value=None,
        required=False,
    )
    channel = forms.CharField(
        label=_("Channel"), max_length=4, required=False, help_text=_("Leave empty to take every channel.")
    )
    is_active = forms.BooleanField(label=_("In use"), required=False, initial=True)
    is_simulated = forms.BooleanField(
        label=_("Simulated"), required=False, help_text=_("An imitation for practice. It needs no port.")
    )


class PressForm(forms.Form):
    value_mm = NumberField(label=_("Value on the display, mm"))
    value_mm.widget.attrs["autofocus"] = True
