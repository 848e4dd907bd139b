"""What a job found, in the form that it stores and its page shows."""

import hashlib
from collections.abc import Mapping
from datetime import date
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.own_fields.models import FieldKind, OwnField
from inspection.exchange.files.columns import OWN_FIELD
from inspection.exchange.files.sheets import Question, column_letter
from inspection.exchange.files.table import FLAGS, Table
from inspection.exchange.importing.checking import PREVIEWED, Checked
from inspection.exchange.importing.own_columns import unknown_columns

MOST_DIFFERENCES_SHOWN = 2000


def columns_report(table: Table, own: Mapping[int, OwnField] | None = None) -> dict[str, Any]:
    columns = []
    for index, (heading, name) in enumerate(zip(table.headings, table.names, strict=True)):
        cells = (row.cells[index].strip() for row in table.rows[:200] if index < len(row.cells))
        samples = [tidy(cell)[:60] for cell in dict.fromkeys(filter(None, cells))][:3]
        if heading or samples:
            column: dict[str, Any] = {"letter": column_letter(index), "heading": heading[:100], "name": name}
            if field := (own or {}).get(index):
                column |= {"name": name or OWN_FIELD, "own": field_worded(field).to_stored()}
            columns.append(column | {"samples": samples})
    return {"sheet": table.sheet.name, "unread": list(table.unread), "columns": columns}


def field_worded(field: OwnField) -> Phrase:
    template = (
        Phrase("field “%(name)s” (%(kind)s)") if field.pk else Phrase("new field “%(name)s” (%(kind)s)")
    )
    return template.filled(name=field.name, kind=str(FieldKind(field.kind).label).lower())


def columns_not_kept(checked: Checked) -> list[str]:
    table = checked.table
    places = () if table.layout.is_of_readings else unknown_columns(table)
    return [table.headings[at][:60] or column_letter(at) for at in places if at not in checked.own]


def differences_digest(checked: Checked) -> str:
    """Tells whether an update still does what its preview showed."""
    return hashlib.blake2b(ascii(checked.differences).encode(), digest_size=16).hexdigest()


def rows_report(checked: Checked) -> dict[str, Any]:
    # Those that no button mends must not be crowded out.
    problems = sorted(checked.problems, key=lambda problem: bool(problem.remedy))
    return {
        **columns_report(checked.table, checked.own),
        "changed": checked.changed,
        "issued": checked.issued,
        "without_limits": checked.without_limits,
        "remedies": {flag: checked.remedied_by(flag) for flag in FLAGS},
        "not_kept": columns_not_kept(checked),
        "difference_count": len(checked.differences),
        "differences": [
            [each.line, each.number, each.what.to_stored(), each.old.to_stored(), each.new.to_stored()]
            for each in checked.differences[:MOST_DIFFERENCES_SHOWN]
        ],
        "digest": differences_digest(checked),
        "is_checked": True,
        "new": checked.new,
        "unchanged": checked.unchanged,
        "bad": len(checked.problems),
        "problems": [problem.sentence.to_stored() for problem in problems[:PREVIEWED]],
        "notice_count": len(checked.notices),
        "notices": [notice.sentence.to_stored() for notice in checked.notices[:PREVIEWED]],
        "preview": [each._asdict() | {"day": each.day and each.day.isoformat()} for each in checked.preview],
        "skipped_count": len(checked.table.skipped),
        "skipped": [[row.place, tidy(row.text)] for row in checked.table.skipped[:PREVIEWED]],
    }


def resumed_counts(report: dict[str, Any], *, saved_before: int) -> dict[str, int]:
    """What a job saved before a restart looks as if it had always been there, but is the job's own work.

    `first` has the counts of the first run, which saves what is new before it changes anything.
    """
    first = report["first"] or {"new": saved_before, "without_limits": 0, "issued": 0}
    added = min(saved_before, first["new"])
    return {
        "new": report["new"] + added,
        "changed": report["changed"] + saved_before - added,
        "unchanged": max(0, report["unchanged"] - saved_before),
        "without_limits": max(report["without_limits"], first["without_limits"]),
        "issued": max(report["issued"], first["issued"]),
    }


def refusal_report(refusal: Refusal) -> dict[str, Any]:
    report: dict[str, Any] = {"refusal": refusal.message.to_stored()}
    if isinstance(refusal, Question):
        report["option"] = refusal.option
        report["choices"] = [[value, label.to_stored()] for value, label in refusal.choices]
    return report


def report_shown(report: dict[str, Any]) -> dict[str, Any]:
    return report | {
        "refusal": Phrase.from_stored(report["refusal"]) if "refusal" in report else None,
        "choices": [(value, Phrase.from_stored(label)) for value, label in report.get("choices", ())],
        "problems": [Phrase.from_stored(problem) for problem in report.get("problems", ())],
        "notices": [Phrase.from_stored(notice) for notice in report.get("notices", ())],
        "columns": [
            each | {"own": "own" in each and Phrase.from_stored(each["own"])}
            for each in report.get("columns", ())
        ],
        "differences": [
            [line, number, *map(Phrase.from_stored, phrases)]
            for line, number, *phrases in report.get("differences", ())
        ],
        "preview": [
            each | {"day": each["day"] and date.fromisoformat(each["day"])}
            for each in report.get("preview", ())
        ],
    }
