"""The first page, the protocol, what it rests on, and the check plugs' protocols."""

from collections.abc import Iterator

from django.utils import timezone
from django.utils.translation import gettext as _

from gaugetrack.accounts.actors import Actor
from gaugetrack.accounts.roles import Right
from inspection.approvals.selectors import lacks_approval
from inspection.budgets.building import studies_behind
from inspection.documents.blocks import (
    Block,
    bound,
    day,
    facts,
    footnote,
    framed,
    heading,
    masthead,
    moment,
    paragraph,
    title,
)
from inspection.documents.budget import budget_blocks
from inspection.documents.dossier.derivation import derivation_section
from inspection.documents.dossier.equipment import equipment_section
from inspection.documents.dossier.files import files_section
from inspection.documents.dossier.plugs import plugs_section
from inspection.documents.dossier.section import Section
from inspection.documents.dossier.trail import trail_section
from inspection.documents.protocol import protocol_document
from inspection.documents.statements import approval_line, author, gauge_facts, record_document, source_lines
from inspection.documents.typesetting import Pdf
from inspection.ledger.certificate import Source
from inspection.ledger.models import Inspection
from inspection.studies.analysis.result import Grade
from inspection.studies.selectors import listed_studies


def dossier_pdf(record: Inspection, reader: Actor) -> Pdf:
    name = _("Dossier of protocol № %(id)s") % {"id": record.pk}
    plugs, passes = plugs_section(record)
    sections = [
        derivation_section(record),
        _budget_section(record),
        equipment_section(record),
        *([plugs] if record.checks else []),
        files_section(record),
        trail_section(record, passes, may_read=reader.may(Right.MANAGE)),
    ]
    protocols = [protocol_document(each) for each in (record, *passes)]
    evidence = _("Evidence for protocol № %(id)s") % {"id": record.pk}
    chain = [title(evidence), *(block for each in sections for block in (heading(each.name), *each.blocks))]
    contents = [
        protocols[0]["name"],
        f"{evidence}: {', '.join(each.name.lower() for each in sections)}",
        *(each["name"] for each in protocols[1:]),
    ]
    gaps = [*_own_gaps(record), *(gap for each in sections for gap in each.gaps)]
    documents = [
        record_document(record, name, _first_page(record, name, gaps, contents, reader)),
        protocols[0],
        {**record_document(record, evidence, chain), "compact": False},
        *protocols[1:],
    ]
    return Pdf(f"dossier-{record.pk}", bound(name, documents))


def _first_page(
    record: Inspection, name: str, gaps: list[str], contents: list[str], reader: Actor
) -> list[Block]:
    verdict = _("Awaiting a decision") if record.awaits_decision else record.outcome.label
    scope = _(
        "Limits, equipment and certificates are as they stood when the record was made. A later void, "
        "decision, approval or file on the record is shown with its date. Files are named by their SHA-256 "
        "and are not included: download them from GaugeTrack."
    )
    return [
        masthead(record.letterhead),
        title(name),
        gauge_facts(record),
        facts(
            (_("Date of inspection"), day(record.date)),
            (_("Verdict"), verdict),
            author(record),
            (_("Record entered"), moment(record.entered_at)),
            (_("Dossier printed"), f"{moment(timezone.now())}, {reader}"),
            paired=True,
        ),
        *map(paragraph, filter(None, [*source_lines(record), approval_line(record)])),
        heading(_("Gaps in the chain")),
        *([paragraph(f"— {gap}") for gap in gaps] or [framed(_("No gap was found"))]),
        heading(_("Contents")),
        *map(paragraph, contents),
        footnote(scope),
    ]


def _own_gaps(record: Inspection) -> Iterator[str]:
    if record.is_void:
        yield _("The record is void.")
    elif lacks_approval(record):
        yield _("A second person's approval is required and missing.")
    if record.awaits_decision:
        yield _("A manager has not yet decided on this record.")
    if record.source == Source.STATED:
        yield _("The verdict is the inspector's word, not a comparison with limits.")
    if record.certificate:
        yield _("The outside laboratory's equipment and traceability are in its certificate, not here.")
    elif record.readings and record.conditions.temperature_c is None:
        yield _("The temperature was not recorded.")
    if record.is_imported:
        yield _("The record was imported from a file (%(day)s).") % {"day": day(record.day_of_entry)}


def _budget_section(record: Inspection) -> Section:
    name, gap = _("Uncertainty budget"), _("This record has no uncertainty budget.")
    if not record.budgets:
        return Section(name, [paragraph(gap)], [gap] if record.readings else [])
    missing = dict.fromkeys(str(each) for kept in record.budgets for each in kept.budget.missing)
    incomplete = _("The budget is incomplete, so the real uncertainty may be larger. Missing: %(names)s.")
    gaps = [incomplete % {"names": "; ".join(missing)}] if missing else []
    return Section(name, budget_blocks(record), [*gaps, *_study_gaps(record)])


def _study_gaps(record: Inspection) -> Iterator[str]:
    ids = {pk for kept in record.budgets for pk in studies_behind(kept.budget)}
    for study in listed_studies().filter(pk__in=ids):
        said = {"id": study.pk}
        if hasattr(study, "void"):
            yield _("The budget rests on study № %(id)s, which has since been voided.") % said
        if study.grade == Grade.UNACCEPTABLE:
            yield _("The budget rests on study № %(id)s, whose conclusion is “unacceptable”.") % said
        if study.due_on and study.due_on < record.date:
            yield _("The budget rests on study № %(id)s, which was overdue for its repeat.") % said
