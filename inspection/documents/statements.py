"""What a protocol and a notice both say about their record."""

from django.utils.translation import gettext as _

from inspection.documents.blocks import Block, document, facts, moment
from inspection.documents.limits import family_name
from inspection.records.models import Inspection


def gauge_facts(record: Inspection) -> Block:
    limits = record.limits
    return facts(
        (_("Inventory number"), record.gauge_number),
        (_("Designation"), limits.designation),
        (_("Marking"), record.gauge_marking),
        (_("Type of gauge"), family_name(limits)),
        (_("Limits according to"), limits.standard_label if limits.standard else _("the gauge's drawing")),
        (_("Maker"), record.gauge_maker),
        (_("Shop"), record.gauge_shop),
    )


def decision_lines(record: Inspection) -> list[str]:
    holds = [str(hold.sentence) for hold in record.holds]
    if record.awaits_decision or not record.is_held:
        return holds
    decision = record.decision
    sentence = (
        _("Accepted by %(who)s on %(when)s: %(reason)s")
        if decision.accepted
        else _("Rejected by %(who)s on %(when)s: %(reason)s")
    )
    return [
        *holds,
        sentence % {"who": decision.user_name, "when": moment(decision.at), "reason": decision.reason},
    ]


def record_document(record: Inspection, name: str, blocks: list[Block]) -> bytes:
    """If the record is void, every page says so."""
    if not record.is_void:
        return document(name, blocks)
    void = record.void
    warning = _("Record voided by %(who)s on %(when)s. Reason: %(reason)s") % {
        "who": void.user_name,
        "when": moment(void.at),
        "reason": void.reason,
    }
    if hasattr(record, "replacement"):
        warning += "\n" + _("Replaced by protocol № %(id)s.") % {"id": record.replacement.pk}
    return document(name, blocks, stamp=_("VOID"), warning=warning)
