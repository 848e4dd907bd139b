"""A check plug's certificate is its own last pass."""

from collections.abc import Iterator

from django.utils.translation import gettext as _

from inspection.approvals.selectors import lacks_approval
from inspection.documents.blocks import Block, day, facts, paragraph, subheading
from inspection.documents.dossier.equipment import equipment_section
from inspection.documents.dossier.files import files_blocks, record_files
from inspection.documents.dossier.section import Section
from inspection.documents.statements import source_note
from inspection.judging.checks import JudgedCheck
from inspection.ledger.models import Inspection
from inspection.records.selectors import all_records


def plugs_section(record: Inspection) -> tuple[Section, list[Inspection]]:
    """With the passes whose protocols belong in the dossier."""
    blocks: list[Block] = []
    gaps: list[str] = []
    passes: dict[int, Inspection] = {}
    for judged in {(each.plug.code, each.gauge_id): each for each in record.checks}.values():
        name = f"{judged.plug.mark} ({judged.plug.code}) {judged.check.gauge}".strip()
        history = _history(record, judged.gauge_id) if judged.gauge_id else []
        last = _last_pass(record, history)
        faults = list(_faults(record, judged, history, last))
        gaps += [_("Check plug %(name)s: %(fault)s") % {"name": name, "fault": each} for each in faults]
        blocks.append(subheading(name))
        if last:
            passes[last.pk] = last
            blocks += [_facts(judged, last), *files_blocks(record_files(last))]
        else:
            blocks.append(paragraph(_("No certificate.")))
    return Section(_("Check plugs"), blocks, gaps), [*passes.values()]


def _history(record: Inspection, plug_id: int) -> list[Inspection]:
    """The plug's records up to the inspection, newest first, without those that were void by then."""
    dated = all_records().filter(gauge_id=plug_id, date__lte=record.date)
    before_it = dated.exclude(date=record.date, pk__gt=record.pk)
    return list(before_it.exclude(void__at__lt=record.entered_at).defer("stored_readings"))


def _last_pass(record: Inspection, history: list[Inspection]) -> Inspection | None:
    """One that counted then. Failing that, one that was entered or accepted later."""
    passes = [each for each in history if each.passed]
    return next((each for each in passes if _counted(record, each)), passes[0] if passes else None)


def _counted(record: Inspection, passed: Inspection) -> bool:
    return passed.pk < record.pk and not (passed.is_held and passed.decision.at > record.entered_at)


def _faults(
    record: Inspection, judged: JudgedCheck, history: list[Inspection], last: Inspection | None
) -> Iterator[str]:
    if judged.gauge_id is None:
        yield _("the record does not say which plug was used.")
        return
    if last is None:
        yield _("no pass is on record up to that day.")
        return
    if not _counted(record, last):
        yield _("its pass № %(id)s was entered or accepted only later.") % {"id": last.pk}
    if last.is_void:
        yield _("its pass № %(id)s has since been voided.") % {"id": last.pk}
    if lacks_approval(last) or equipment_section(last).gaps:
        yield _("its pass № %(id)s has gaps of its own: see that record's dossier.") % {"id": last.pk}
    for newer in history[: history.index(last)]:
        if not newer.outcome.passes and not newer.is_void:
            yield _("it failed after that pass, in record № %(id)s.") % {"id": newer.pk}


def _facts(judged: JudgedCheck, last: Inspection) -> Block:
    return facts(
        (_("Last pass"), _("protocol № %(id)s, at the end of this dossier") % {"id": last.pk}),
        (_("Date of inspection"), day(last.date)),
        (_("Verdict"), f"{last.outcome.label} {source_note(last)}"),
        (_("Valid until"), day(judged.gauge_due)),
    )
