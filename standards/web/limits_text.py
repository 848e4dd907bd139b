"""Limits as a table for a terminal."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from django.utils.formats import localize
from django.utils.translation import gettext as _

from standards.inches import Ruler
from standards.limits import Derivation, Figure, Limits, Question
from standards.notation import drawing_size, quantity, shown
from standards.web.templatetags.limits import in_mm, quantity_on


def limits_text(limits: Limits, *, explain: bool) -> str:
    lines = [f"{limits.designation}  {limits.standard_label}", *_table(limits), *map(str, limits.notes)]
    if limits.inches:
        lines.append(_("Sizes are in inches."))
    if limits.remark:
        lines.append(_("Kept as a remark: %(remark)s") % {"remark": limits.remark})
    if limits.marked_elements:
        lines.append(_("The marking names: %(codes)s.") % {"codes": ", ".join(limits.marked_elements)})
    lines += [
        _("Unconfirmed, check against the standard: %(figure)s") % {"figure": _figure(figure)}
        for figure in limits.unconfirmed
    ]
    if explain:
        for element in limits.elements:
            for feature in element.features:
                lines += ["", f"{element.code}  {element.label}: {feature.label}"]
                for derivation in feature.derivations:
                    lines += _derivation(derivation, Ruler.of(limits, feature))
    return "\n".join(lines)


def questions_text(questions: Iterable[Question]) -> str:
    lines = []
    for question in questions:
        lines.append(f"  {question.name}=  {question.label}")
        lines += [f"    {question.name}={choice.value}  {choice.label}" for choice in question.choices]
    return "\n".join(lines)


def _table(limits: Limits) -> Iterator[str]:
    rows = [[_("Element"), _("Feature"), _("Drawing"), _("New min"), _("New max"), _("Wear limit"), ""]]
    for element in limits.elements:
        for feature in element.features:
            sizes, ruler = (feature.new_min, feature.new_max, feature.wear_limit), Ruler.of(limits, feature)
            rows.append(
                [
                    element.code,
                    feature.name,
                    str(drawing_size(ruler.drawn)),
                    *(_size(size, ruler) for size in sizes),
                    _("unconfirmed") if feature.unconfirmed else "",
                ]
            )
            if ruler.inches:
                rows.append(["", "", "", *(in_mm(size, ruler).replace("\u00a0", " ") for size in sizes), ""])
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        yield "  ".join(cell.ljust(width) for cell, width in zip(row, widths, strict=True)).rstrip()


def _size(size: Decimal | None, ruler: Ruler) -> str:
    return "—" if size is None else str(localize(shown(ruler.number(size), ruler.unit)))


def _derivation(derivation: Derivation, ruler: Ruler) -> Iterator[str]:
    yield f"  {derivation.title} = {derivation.shown_formula} = {quantity_on(derivation.result, ruler)}"
    yield f"    {derivation.source}"
    if derivation.note:
        yield f"    {derivation.note}"
    for figure in derivation.inputs:
        yield f"      {_figure(figure)}"


def _figure(figure: Figure) -> str:
    return f"{figure.shown_symbol} = {quantity(figure.value, figure.unit)}  ({figure.source})"
