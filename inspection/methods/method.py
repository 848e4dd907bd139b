"""How a feature was measured, and under what conditions."""

from dataclasses import dataclass, field, fields
from decimal import Decimal
from enum import StrEnum
from typing import Any, Self

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from standards.limits import Element, Feature, Shape, Unit


class MethodKind(StrEnum):
    DIRECT = "direct"
    COMPARATIVE = "comparative"
    THREE_WIRES = "three-wires"
    TWO_BALLS = "two-balls"

    @property
    def label(self) -> Phrase:
        return _LABELS[self]


_LABELS = {
    MethodKind.DIRECT: Phrase("Direct"),
    MethodKind.COMPARATIVE: Phrase("Deviation from gauge blocks or a master"),
    MethodKind.THREE_WIRES: Phrase("Three wires"),
    MethodKind.TWO_BALLS: Phrase("Two balls"),
}
_PROBED = {Shape.PLUG: MethodKind.THREE_WIRES, Shape.RING: MethodKind.TWO_BALLS}


def kinds_for(element: Element, feature: Feature) -> list[MethodKind]:
    if feature.unit != Unit.MM:
        return [MethodKind.DIRECT]
    kinds = [MethodKind.DIRECT, MethodKind.COMPARATIVE]
    if element.thread and feature.name == "pitch_diameter" and element.shape in _PROBED:
        kinds.append(_PROBED[element.shape])
    return kinds


@dataclass(frozen=True)
class _Stored:
    """Records hold this form for good: add fields with defaults, never rename one."""

    def to_stored(self) -> dict[str, Any]:
        changed = (each.name for each in fields(self) if getattr(self, each.name) != each.default)
        return {name: _store(getattr(self, name)) for name in changed}

    @classmethod
    def from_stored(cls, stored: dict[str, Any]) -> Self:
        kinds = {each.name: each.type for each in fields(cls)}
        return cls(**{name: _load(value, kinds[name]) for name, value in stored.items()})


def _store(value: Any) -> Any:
    if isinstance(value, tuple):
        return [_store(item) for item in value]
    return f"{value:f}" if isinstance(value, Decimal) else value


def _load(value: Any, kind: Any) -> Any:
    if isinstance(value, list):
        return tuple(map(Decimal, value))
    if kind in (Decimal, Decimal | None):
        return Decimal(value)
    return MethodKind(value) if kind is MethodKind else value


@dataclass(frozen=True)
class Method(_Stored):
    """With `master_mm` the instrument shows a deviation from it; that goes for wires too.

    `probes_mm` is one diameter, or three wires with the one that lies alone first. `stylus_mm` is the
    span over both balls. `flattening_um` is the laboratory's own correction in place of `force_n`.
    """

    kind: MethodKind = MethodKind.DIRECT
    master_mm: Decimal | None = None
    probes_mm: tuple[Decimal, ...] = ()
    stylus_mm: Decimal | None = None
    force_n: Decimal | None = None
    flattening_um: Decimal | None = None
    probe_material: str = "steel"
    probe_set_id: int | None = None
    master_id: int | None = None

    @property
    def uses_probes(self) -> bool:
        return self.kind in _PROBED.values()

    @property
    def probe_mm(self) -> Decimal:
        if len(self.probes_mm) == 1:
            return self.probes_mm[0]
        alone, second, third = self.probes_mm
        return (alone + (second + third) / 2) / 2

    @property
    def described(self) -> dict[str, Any]:
        return {"kind": self.kind.value, **self.to_stored()}

    @property
    def equipment_ids(self) -> set[int]:
        return {pk for pk in (self.probe_set_id, self.master_id) if pk is not None}


DIRECT = Method()


@dataclass(frozen=True)
class Conditions(_Stored):
    """Giving `gauge_expansion` asks for the correction to 20 °C. Expansions are in 10⁻⁶/K.

    The scale is the instrument's, or the gauge blocks. Its expansion is 0 if it is true at any
    temperature, and it is as warm as the gauge unless stated. `confirmed` says that the user stands by
    conditions in which no laboratory measures.
    """

    temperature_c: Decimal | None = None
    humidity: Decimal | None = None
    gauge_expansion: Decimal | None = None
    scale_expansion: Decimal | None = None
    scale_temperature_c: Decimal | None = None
    confirmed: bool = field(default=False, repr=False)  # See `Entry.digest`.

    @property
    def doubt(self) -> Refusal | None:
        for name, (low, high) in _USUAL.items():
            value = getattr(self, name)
            if value is not None and not low <= value <= high:
                message = Phrase(
                    "%(what)s is %(value)s, which is implausible. Correct it, or confirm the conditions.",
                    what=_SENSIBLE[name][2],
                    value=value,
                )
                return Refusal(message, field=name, code="implausible")
        return None

    def check(self) -> None:
        for name, (low, high, label) in _SENSIBLE.items():
            value = getattr(self, name)
            if value is not None and not low <= value <= high:
                message = Phrase("%(what)s must be from %(low)s to %(high)s.", what=label, low=low, high=high)
                raise Refusal(message, field=name)
        asked = (self.gauge_expansion, self.scale_expansion, self.scale_temperature_c)
        if any(value is not None for value in asked) and None in (self.temperature_c, *asked[:2]):
            message = Phrase(
                "The correction to 20 °C needs the temperature and the expansions of gauge and scale."
            )
            raise Refusal(message, field="gauge_expansion")


UNSTATED = Conditions()

_SENSIBLE = {
    "temperature_c": (0, 50, Phrase("The temperature")),
    "scale_temperature_c": (0, 50, Phrase("The scale's temperature")),
    "humidity": (0, 100, Phrase("The humidity")),
    "gauge_expansion": (1, 30, Phrase("The gauge's expansion, in 10⁻⁶/K,")),
    "scale_expansion": (0, 30, Phrase("The scale's expansion, in 10⁻⁶/K,")),
}
# Wide enough for a shop floor: these catch slips, and set no requirement.
_USUAL = {"temperature_c": (10, 35), "scale_temperature_c": (10, 35), "humidity": (5, 90)}
