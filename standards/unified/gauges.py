"""The plugs, rings and setting plugs of one thread, by ASME B1.2."""

from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.limits import (
    MM_PER_INCH,
    CheckPlug,
    CheckRole,
    Confirmations,
    Element,
    Feature,
    Figure,
    Notation,
    Shape,
    Span,
    ThreadForm,
    UnclearDesignation,
    Unit,
    Wears,
)
from standards.naming import with_decimals
from standards.one_sided import Size, toleranced
from standards.unified.thread import Thread, rounded
from standards.unified.tolerances import is_tabulated, tolerance
from standards.unified.workpiece import Workpiece, check_near, two_thirds_power

_PLUS, _MINUS = Notation.PLUS, Notation.MINUS
_SOURCE = Phrase("ASME B1.2, formulas for the limits of gauges")
_HEIGHT = Decimal("0.8660254")
_FINEST_SURE_CREST = 40  # Threads per inch. No published size confirms the full crest of a finer NOGO plug.
_CRESTS = {
    "major": Phrase("Major diameter"),
    "minor": Phrase("Minor diameter"),
    "major_truncated": Phrase("Major diameter of the truncated part"),
}
_LABELS = {
    ("GO", Shape.PLUG): Phrase("GO thread plug gauge"),
    ("NOGO", Shape.PLUG): Phrase("NOT GO (HI) thread plug gauge"),
    ("GO", Shape.RING): Phrase("GO thread ring gauge"),
    ("NOGO", Shape.RING): Phrase("NOT GO (LO) thread ring gauge"),
    ("SET-GO", Shape.PLUG): Phrase("Setting plug for the GO ring"),
    ("SET-NOGO", Shape.PLUG): Phrase("Setting plug for the NOT GO ring"),
}
_ALIASES = {
    "GO": ("ПР", "PR"),
    "NOGO": ("НЕ", "NE", "NO-GO", "NO GO", "NOT GO", "HI", "LO"),
    "SET-GO": ("У-ПР",),
    "SET-NOGO": ("У-НЕ",),
}


@dataclass(frozen=True)
class GaugeSet:
    """`setting_grade` is the tolerance of the setting plugs' pitch diameters, W or X."""

    thread: Thread
    workpiece: Workpiece
    setting_grade: str
    confirmations: Confirmations

    def elements(self) -> tuple[Element, ...]:
        elements = self._plugs() if self.thread.is_internal else self._rings() + self._setting_plugs()
        go, nogo = (element.features[0].derivations for element in elements[:2])
        smaller, larger = (go, nogo) if self.thread.is_internal else (nogo, go)
        if smaller[-1].result >= larger[0].result:
            raise UnclearDesignation(Phrase("The zones of the GO and NOGO gauges would overlap."))
        return elements

    def _plugs(self) -> tuple[Element, ...]:
        go, nogo, major = self.workpiece.go, self.workpiece.nogo, self.workpiece.major
        crest = _shifted(nogo, "+", self._height(2))
        return (
            self._working(
                "GO", self._pitch(go, "X", _PLUS), self._crest("major", Size.of(major), "X", _PLUS)
            ),
            self._working("NOGO", self._pitch(nogo, "X", _MINUS), self._crest("major", crest, "X", _MINUS)),
        )

    def _rings(self) -> tuple[Element, ...]:
        rings = []
        for code, pitch_diameter, part, side in (
            ("GO", self.workpiece.go, 2, _MINUS),
            ("NOGO", self.workpiece.nogo, 4, _PLUS),
        ):
            size = _shifted(pitch_diameter, "−", self._height(part))
            minor = self._crest("minor", self._from_one_source(size, code, Shape.RING, "minor"), "X", side)
            ring = self._working(code, self._pitch(pitch_diameter, "X", side), minor)
            plug = CheckPlug(f"SET-{code}", f"SET-{code}", CheckRole.SETTING)
            rings.append(replace(ring, check_plugs=(plug,) if self._has_setting_plugs else ()))
        return tuple(rings)

    def _setting_plugs(self) -> tuple[Element, ...]:
        if not self._has_setting_plugs:
            return ()
        go, nogo, major = self.workpiece.go, self.workpiece.nogo, self.workpiece.major
        pitch = self.thread.pitch
        depth = rounded(Decimal("0.060") * two_thirds_power(pitch) + Decimal("0.017") * pitch)
        truncation = Figure("t", depth, Unit.INCH, _formula("0.060·P^(2/3) + 0.017·P"))
        for_go = (
            self._pitch(go, self.setting_grade, _MINUS),
            self._crest("major", Size.of(major), "W", _PLUS),
            self._crest("major_truncated", _shifted(major, "−", truncation), "W", _MINUS),
        )
        for_nogo = (
            self._pitch(nogo, self.setting_grade, _PLUS),
            self._full_nogo_crest(),
            self._crest("major_truncated", _shifted(nogo, "+", self._height(2)), "W", _MINUS),
        )
        return tuple(
            replace(self._element(code, Shape.PLUG, features), default=False)
            for code, features in (("SET-GO", for_go), ("SET-NOGO", for_nogo))
        )

    def _full_nogo_crest(self) -> Feature:
        """It is lowered where it would be narrower than 0.001 in."""
        go, nogo, major = self.workpiece.go, self.workpiece.nogo, self.workpiece.major
        room = Decimal("0.216506") * self.thread.pitch - (go.value - nogo.value) - Decimal("0.0017")
        size = Size.of(major)
        if room < 0:
            formula = "dmax + 0.216506·P − (d2max − d2min) − 0.0017"
            size = Size(formula, rounded(major.value + room), (major, go, nogo))
        if room < 0 or self.thread.tpi > _FINEST_SURE_CREST:
            size = self._from_one_source(size, "SET-NOGO", Shape.PLUG, "major")
        return self._crest("major", size, "W", _MINUS if room < 0 else _PLUS)

    @cached_property
    def _has_setting_plugs(self) -> bool:
        return is_tabulated(self.thread.diameter, self.thread.tpi, "W")

    def _from_one_source(self, size: Size, code: str, shape: Shape, name: str) -> Size:
        """A formula is confirmed by its result, which the standard's tables print for each thread."""
        source = Phrase(
            "ASME B1.2, %(thread)s, %(gauge)s, %(feature)s: %(formula)s",
            thread=self.thread.name,
            gauge=_LABELS[code, shape],
            feature=_CRESTS[name],
            formula=with_decimals(size.formula),
        )
        # The size is in the key, since an engraved pitch diameter moves it.
        key = f"asme-b1.2/{self.thread.key}/{code}-{name}/{size.value:.4f}"
        symbol = "Dk" if shape == Shape.RING else "dk"
        figure = Figure(symbol, size.value, Unit.INCH, source, key).settled_by(self.confirmations)
        check_near(figure, size.value, self.thread.pitch / 4)
        return Size.of(figure, *size.inputs)

    def _height(self, part: int) -> Figure:
        value = rounded(_HEIGHT * self.thread.pitch / part, 5)
        return Figure(f"H/{part}", value, Unit.INCH, _formula(f"H = {_HEIGHT}·P"))

    def _pitch(self, size: Figure, grade: str, side: Notation) -> Feature:
        figure = tolerance(self.thread, grade, "pitch", self.confirmations)
        feature = toleranced("pitch_diameter", Phrase("Pitch diameter"), Size.of(size), figure, side, _SOURCE)
        span = Span(*sorted(Size.of(each).mm for each in (self.workpiece.go, self.workpiece.nogo)))
        return replace(feature, workpiece=span)

    def _crest(self, name: str, size: Size, grade: str, side: Notation) -> Feature:
        figure = tolerance(self.thread, grade, "crest", self.confirmations)
        return replace(toleranced(name, _CRESTS[name], size, figure, side, _SOURCE), main=False)

    def _working(self, code: str, *features: Feature) -> Element:
        shape, wears = (Shape.PLUG, Wears.DOWN) if self.thread.is_internal else (Shape.RING, Wears.UP)
        return self._element(code, shape, tuple(replace(feature, wears=wears) for feature in features))

    def _element(self, code: str, shape: Shape, features: tuple[Feature, ...]) -> Element:
        form = ThreadForm(padded(rounded(MM_PER_INCH / self.thread.tpi, 9), 0), 1, Decimal(60))
        return Element(code, _LABELS[code, shape], features, aliases=_ALIASES[code], shape=shape, thread=form)


def _shifted(base: Figure, sign: str, by: Figure) -> Size:
    value = rounded(base.value + by.value if sign == "+" else base.value - by.value)
    note = Phrase("The size is rounded to 0.0001 in before its tolerance is applied.")
    return Size(f"{base.symbol} {sign} {by.symbol}", value, (base, by), note=note)


def _formula(formula: str) -> Phrase:
    return Phrase("ASME B1.2: %(formula)s", formula=with_decimals(formula))
