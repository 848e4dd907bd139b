"""How the audit log shows the settings of instruments and equipment."""

from decimal import Decimal

from django.utils.translation import gettext as _

from devices.web.forms import InstrumentForm, cable_choices
from devices.web.models import Instrument, Station
from devices.web.resolutions import Resolution
from gaugetrack.audit.labels import describe_values
from gaugetrack.web.templatetags.display import figure


def describe_settings() -> None:
    describe_values("devices.equipment", stored_diameters=_diameters)
    describe_values(
        "devices.instrument",
        protocol=lambda name: Instrument(protocol=name).protocol_label,
        cable=lambda name: dict(cable_choices()).get(name, name),
        station_id=lambda pk: str(Station.objects.filter(pk=pk).first() or f"№ {pk}"),
        description=_frames,
        resolutions=_resolutions,
    )


def _diameters(sizes: list[str]) -> str:
    return "; ".join(figure(Decimal(size), 0) for size in sizes)


def _resolutions(numbers: dict[str, str]) -> str:
    return "\n".join(_resolution(Resolution(*each)) for each in numbers.items())


def _resolution(shown: Resolution) -> str:
    text = f"{figure(shown.step, 0)} {shown.unit_label} ({shown.number.strip()})"
    label = _("Channel")
    return f"{label} {shown.channel}: {text}" if shown.channel else text


def _frames(description: dict[str, str]) -> str:
    labels = {name: field.label for name, field in InstrumentForm.base_fields.items()}
    return "\n".join(f"{labels.get(name, name)}: {text}" for name, text in description.items() if text)
