"""What several documents say alike about a record or a verdict."""

from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.models import Gauge
from inspection.approvals.selectors import approval_of, lacks_approval
from inspection.documents.blocks import Block, Document, composed, facts, moment
from inspection.documents.limits import family_name, limits_source, marking_shown
from inspection.ledger.certificate import Source
from inspection.ledger.models import Inspection
from standards.titles import gauge_title


def gauge_facts(record: Inspection) -> Block:
    limits = record.limits
    return facts(
        (pgettext("of a gauge", "Name"), gauge_title(limits)),
        (_("Inventory number"), record.gauge_number),
        (_("Marking"), marking_shown(record.gauge_marking, limits)),
        (_("Limits according to"), limits_source(limits)),
        (_("Type of gauge"), family_name(limits) if limits.elements else None),
        (_("Maker"), record.gauge_maker),
        (_("Shop"), record.gauge_shop),
        paired=True,
    )


def source_note(record: Inspection) -> str:
    """A few words to put beside a verdict that was not reached from this laboratory's readings."""
    if certificate := record.certificate:
        named = {"number": certificate.number, "laboratory": certificate.laboratory}
        return _("by certificate № %(number)s of %(laboratory)s") % named
    return _("stated by the inspector") if record.source == Source.STATED else ""


def verdict_with_source(gauge: Gauge) -> str:
    source = f" ({gauge.get_verdict_source_display()})" if gauge.verdict_source else ""
    return f"{Verdict(gauge.verdict).label}{source}"


def source_lines(record: Inspection) -> list[str]:
    if record.source == Source.STATED:
        return [_("The verdict is stated by the inspector: there are no limits to judge readings by.")]
    certificate = record.certificate
    if certificate is None:
        return []
    named = {"laboratory": certificate.laboratory, "number": certificate.number}
    lines = [_("Calibrated outside: %(laboratory)s, certificate № %(number)s.") % named]
    if certificate.verdict.passes:  # Any other verdict is among the record's findings.
        lines.append(
            _("The certificate's verdict is “%(verdict)s”.") % {"verdict": certificate.verdict.label}
        )
    if record.readings:
        lines.append(_("The values are the certificate's, judged against this laboratory's limits."))
    return lines


def author(record: Inspection) -> tuple[str, str]:
    """The first line of the signatures."""
    return _("Certificate entered by") if record.certificate else _("Inspected by"), record.inspector_name


def approval_line(record: Inspection) -> str:
    """Empty for a record that needs no approval."""
    if approval := approval_of(record):
        said = {"who": approval.user_name, "when": moment(approval.at)}
        return (_("Protocol approved by %(who)s on %(when)s") % said).removesuffix(".") + "."
    return _("Nobody has approved this protocol yet.") if lacks_approval(record) else ""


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


def record_document(record: Inspection, name: str, blocks: list[Block]) -> Document:
    """If the record is void, every page says so."""
    if not record.is_void:
        return composed(name, blocks, compact=True)
    void = record.void
    warning = _("Record voided by %(who)s on %(when)s. Reason: %(reason)s") % {
        "who": void.user_name,
        "when": moment(void.at),
        "reason": void.reason,
    }
    if hasattr(record, "replacement"):
        warning += "\n" + _("Replaced by protocol № %(id)s.") % {"id": record.replacement.pk}
    return composed(name, blocks, stamp=_("VOID"), warning=warning, compact=True)
