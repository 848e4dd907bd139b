"""The gauge tolerances: a plug's from the table, a ring's or a snap's from the laboratory."""

import re
from collections.abc import Mapping
from decimal import Decimal

from gaugetrack.common.numbers import number_text
from gaugetrack.common.phrases import Phrase
from standards.iso286.sizes import FROM_THE_MARKING
from standards.iso1938.grading import GRADES
from standards.limits import (
    Confirmations,
    Figure,
    IncompleteDesignation,
    Question,
    UnclearDesignation,
    Unit,
)
from standards.plain.workpiece import Workpiece
from standards.tables import SizeTable, read_rows

# In the order of a canonical designation.
SHAFT_QUESTIONS = (
    Question("z1", Phrase("Offset z1 of a new GO ring or snap, µm")),
    Question("y1", Phrase("Wear allowance y1 beyond the shaft's limit, µm")),
    Question("a1", Phrase("Safety zone α1, µm; 0 if the table has none")),
    Question("H1", Phrase("Tolerance H1 of a ring or snap, µm")),
)

_ROWS = read_rows("standards.iso1938", "plug_tolerances_um.csv")
_PLUGS = {grade: SizeTable(row for row in _ROWS if row["grade"] == str(grade)) for grade in GRADES}
_PLUG_COLUMNS = {"z": "z", "y": "y", "α": "alpha", "H": "H"}
_LAST_CONFIRMED_GRADE = 16
_MICROMETRES = re.compile(r"[0-9]{1,4}(?:\.[0-9]{1,2})?")


def plug_figures(workpiece: Workpiece, confirmations: Confirmations) -> list[Figure]:
    grade = workpiece.grade
    row = _PLUGS[grade].row(workpiece.zone.nominal)
    source = Phrase(
        "ISO 1938-1:2015, grade %(grade)s, over %(over)s up to %(up_to)s mm",
        grade=grade,
        over=row.over,
        up_to=row.up_to,
    )
    figures = []
    for symbol, column in _PLUG_COLUMNS.items():
        key = f"iso1938/{column}/{grade}/{row.key}" if grade > _LAST_CONFIRMED_GRADE else ""
        figures.append(Figure(symbol, row.cells[column], Unit.UM, source, key).settled_by(confirmations))
    return figures


def shaft_options(workpiece: Workpiece, typed: Mapping[str, str]) -> dict[str, str]:
    """All four figures in their canonical spelling, or a question for those that are missing."""
    if missing := [question for question in SHAFT_QUESTIONS if question.name not in typed]:
        message = Phrase(
            "The figures of ISO 1938-1 for rings and snaps are not built in. Add those of grade %(grade)s "
            "in µm from your copy: %(words)s. Or enter the limits in a laboratory's table. "
            "If the gauge is made to GOST 21401, cite that.",
            grade=workpiece.grade,
            words=" ".join(f"{question.name}=…" for question in missing),
        )
        raise IncompleteDesignation(message, missing)
    return {question.name: _checked(question.name, typed[question.name]) for question in SHAFT_QUESTIONS}


def shaft_figures(options: Mapping[str, str]) -> list[Figure]:
    return [
        Figure(name.replace("a", "α"), Decimal(text), Unit.UM, FROM_THE_MARKING)
        for name, text in options.items()
    ]


def _checked(name: str, text: str) -> str:
    # No gauge tolerance is under a micrometre, so such a figure was typed in millimetres.
    if not _MICROMETRES.fullmatch(text) or 0 < Decimal(text) < 1:
        message = Phrase(
            "“%(name)s” takes micrometres without a sign, not “%(value)s”.", name=name, value=text
        )
        raise UnclearDesignation(message)
    if name == "H1" and not Decimal(text):
        raise UnclearDesignation(Phrase("“%(name)s” must be above zero.", name=name))
    return number_text(Decimal(text), 0)
