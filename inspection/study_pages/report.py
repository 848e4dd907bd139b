"""A stored study as its page and its PDF show it."""

from dataclasses import dataclass
from decimal import Decimal
from typing import Any

from django.utils.translation import gettext as _

from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory
from inspection.documents import blocks
from inspection.documents.typesetting import Pdf
from inspection.studies.analysis.charts import charts_of
from inspection.studies.analysis.result import Criterion, Grade
from inspection.studies.analysis.table import Trial, balanced
from inspection.studies.analysis.tables import Listing, listings_of, trials_listing
from inspection.studies.models import Study


@dataclass(frozen=True)
class Report:
    facts: list[tuple[str, str]]
    grade: Grade
    criteria: list[Criterion]
    listings: list[Listing]
    charts: list[dict[str, Any]]
    trials: Listing
    void: str


def criteria_of(study: Study) -> list[Criterion]:
    return [Criterion(Phrase.from_stored(text), Grade(grade)) for text, grade in study.criteria]


def report_of(study: Study) -> Report:
    table = balanced([Trial(part, who, trial, Decimal(value)) for part, who, trial, value in study.trials])
    void = getattr(study, "void", None)
    facts = [
        (_("Gauge") if study.gauge_id else _("Instrument"), study.subject_name),
        (_("Date"), blocks.day(study.finished_on)),
        (_("Appraisers"), ", ".join(table.appraisers)),
        (_("Study led by"), study.user_name),
        (_("Results of the trials"), study.file_name or _("Taken blind at the bench")),
        (_("Unit"), "" if study.gauge_id else _("mm")),
        (_("Repeat by"), blocks.day(study.due_on) if study.due_on else ""),
        (_("Note"), study.note),
    ]
    return Report(
        facts=[fact for fact in facts if fact[1]],
        grade=Grade(study.grade),
        criteria=criteria_of(study),
        listings=listings_of(study.kind, study.figures),
        charts=charts_of(study.kind, table, study.figures, study.references),
        trials=trials_listing(table, study.references),
        void=f"{blocks.day(void.voided_on)}, {void.user_name}: {void.reason}" if void else "",
    )


def study_pdf(study: Study) -> Pdf:
    report = report_of(study)
    criteria = [blocks.Column(_("Criterion"), 4), blocks.Column(_("Conclusion"), 1)]
    trials, *trials_note = _blocks(report.trials)
    content = [
        blocks.masthead(Laboratory.current()),
        blocks.title(str(study), _("Measurement study")),
        *([blocks.framed(_("Study voided"), [report.void])] if report.void else []),
        blocks.facts(*report.facts),
        blocks.framed(report.grade.label, [report.grade.advice]),
        blocks.table(criteria, [[text, grade.label] for text, grade in report.criteria]),
        *(block for listing in report.listings for block in _blocks(listing)),
        *({"kind": "chart", "zones": [], "trend": [], "forecast": None, **chart} for chart in report.charts),
        trials,
        blocks.closing(*trials_note, blocks.signatures((_("Study led by"), study.user_name))),
    ]
    name = f"{study} · {study.subject_name}"
    return Pdf(f"study-{study.pk}", blocks.document(name, content, stamp=_("VOID") if report.void else ""))


def _blocks(listing: Listing) -> list[blocks.Block]:
    first, *others = listing.headings
    is_wide = max(len(row[0]) for row in listing.rows) > 10
    columns = [
        blocks.Column(first, 1.5 if is_wide else 0.7),
        *(blocks.Column(title, 1, "center") for title in others),
    ]
    table = blocks.table(columns, listing.rows, caption=listing.title)
    return [table, blocks.footnote(listing.note)] if listing.note else [table]
