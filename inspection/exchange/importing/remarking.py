"""The marking that a row of an update gives to a stored gauge."""

from contextlib import suppress

from gaugetrack.common.errors import Refusal
from gaugetrack.common.text import tidy
from gaugetrack.registry.api import zones_json
from gaugetrack.registry.choices import TYPED_FAMILIES
from gaugetrack.registry.models import Gauge
from inspection.exchange.files.objects import drawing_sizes_text
from inspection.exchange.files.sheets import Row
from inspection.exchange.importing.gauge_rows import GaugeRows, Marked
from inspection.exchange.importing.markings import Kind, is_reworded
from standards.catalogue import pinned


def marking_asked(
    rows: GaugeRows, row: Row, gauge: Gauge, *, renames: bool = False
) -> tuple[str, Kind] | None:
    """None if the row names the same gauge, in whatever words.

    A marking that gives no limits may be a failed try at giving them, so it needs `renames` to count.
    """
    held = Kind.of(gauge.limits)
    parts = [tidy(cell) for cell in rows.table.cells(row, "designation") if cell.strip("-–— ")]
    pitch, elements, sizes = (
        rows.checked.optional(row, name) for name in ("pitch", "elements", "drawing_sizes")
    )
    edited = [part for part in parts if part not in (gauge.designation, gauge.marking)]
    elements = "" if tidy(elements) == " ".join(held.codes) else elements
    # A stored marking is not read again: its limits are frozen, and the reader may have changed since.
    if not (edited or sizes or (held.codes and (pitch or elements))):
        return None
    if not edited:
        parts = [
            gauge.designation
            if gauge.family in TYPED_FAMILIES
            else pinned(gauge.designation, rows.basis.preferences)
        ]
    elif rows.table.is_export:
        parts = edited  # It gives the marking twice, and people change one.
    if held.sizes:
        sizes = sizes or drawing_sizes_text(zones_json(gauge.limit_set_id))
    marked = _keeping_elements(rows, held, parts, pitch, elements, sizes)
    if marked.kind == held:
        return None
    # Today's choices or tables may read the marking otherwise, but the row asks for no other gauge.
    is_standard = gauge.family not in TYPED_FAMILIES
    if is_standard and not (elements or sizes) and is_reworded(marked.marking, gauge.marking, held.codes):
        return None
    if marked.cause and held.codes:
        raise Refusal(marked.cause.message, field="designation")
    if marked.cause and not renames:
        raise Refusal(marked.cause.message, field="designation", code="without_limits")
    return marked.marking, marked.kind


def sizes_text(kind: Kind) -> str:
    return "; ".join(
        " ".join(
            str(each)
            for each in (size.element, size.feature, size.new_min, size.new_max, size.wear_limit, size.wears)
            if each
        )
        for size in kind.sizes
    )


def _keeping_elements(
    rows: GaugeRows, held: Kind, parts: list[str], pitch: str, elements: str, sizes: str
) -> Marked:
    """The gauge keeps its elements, unless the row names others or the new marking has none such."""
    if not (elements or sizes) and held.codes:
        plain = rows.marked_as(parts, pitch, "", "")
        if plain.cause or rows.basis.limits(plain.marking).marked_elements:
            return plain
        with suppress(Refusal):
            return rows.marked_as(parts, pitch, " ".join(held.codes), "")
    return rows.marked_as(parts, pitch, elements, sizes)
