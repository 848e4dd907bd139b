from django.db.models import Q, QuerySet

from gaugetrack.accounts.models import User
from gaugetrack.common.phrases import Phrase
from inspection.approvals.models import Approval, Requirement
from inspection.ledger.models import Inspection
from inspection.records.selectors import all_records


def requirement_in_force() -> Requirement | None:
    return Requirement.objects.filter(last_record=None).first()


def records_under_the_rule() -> QuerySet[Inspection]:
    """Those entered while approval was required, except history imported from before then."""
    covered = Q(pk__in=[])
    for each in Requirement.objects.all():
        entered = Q(pk__gt=each.after_record)
        if each.last_record is not None:
            entered &= Q(pk__lte=each.last_record)
        covered |= entered & (Q(is_imported=False) | Q(date__gte=each.started_on))
    return all_records().filter(covered)


def waiting_records() -> QuerySet[Inspection]:
    """Oldest first. A held record joins them once a manager has decided."""
    unapproved = records_under_the_rule().filter(approval=None, void=None)
    return unapproved.exclude(is_held=True, decision=None).order_by("pk")


def approval_of(record: Inspection) -> Approval | None:
    return getattr(record, "approval", None)


def lacks_approval(record: Inspection) -> bool:
    return approval_of(record) is None and records_under_the_rule().filter(pk=record.pk).exists()


def objection_to_approval(user: User, record: Inspection) -> Phrase | None:
    """For a record under the rule."""
    if approval := approval_of(record):
        return Phrase(
            "Protocol № %(id)s is already approved by %(who)s.", id=record.pk, who=approval.user_name
        )
    if record.is_void:
        return Phrase("Protocol № %(id)s is void.", id=record.pk)
    if record.inspector_id == user.pk:
        return Phrase("Protocol № %(id)s is your own, so somebody else has to approve it.", id=record.pk)
    if record.awaits_decision:
        return Phrase("Protocol № %(id)s can be approved once a manager has decided on it.", id=record.pk)
    return None
