"""What a job found, in the form that it stores and its page shows."""

from datetime import date
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from inspection.exchange.files.sheets import Question, column_letter
from inspection.exchange.files.table import Table
from inspection.exchange.importing.checking import PREVIEWED, Checked


def columns_report(table: Table) -> dict[str, Any]:
    columns = []
    for index, (heading, name) in enumerate(zip(table.headings, table.names, strict=True)):
        cells = (row.cells[index].strip() for row in table.rows[:200] if index < len(row.cells))
        samples = [tidy(cell)[:60] for cell in dict.fromkeys(filter(None, cells))][:3]
        if heading or samples:
            columns.append(
                {"letter": column_letter(index), "heading": heading[:100], "name": name, "samples": samples}
            )
    return {"sheet": table.sheet.name, "unread": list(table.unread), "columns": columns}


def rows_report(checked: Checked) -> dict[str, Any]:
    return {
        "is_checked": True,
        "new": checked.new,
        "unchanged": checked.unchanged,
        "bad": len(checked.problems),
        "problems": [problem.sentence.to_stored() for problem in checked.problems[:PREVIEWED]],
        "notice_count": len(checked.notices),
        "notices": [notice.sentence.to_stored() for notice in checked.notices[:PREVIEWED]],
        "preview": [each._asdict() | {"day": each.day and each.day.isoformat()} for each in checked.preview],
        "skipped_count": len(checked.table.skipped),
        "skipped": [[row.place, tidy(row.text)] for row in checked.table.skipped[:PREVIEWED]],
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
        "preview": [
            each | {"day": each["day"] and date.fromisoformat(each["day"])}
            for each in report.get("preview", ())
        ],
    }
