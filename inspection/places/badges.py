"""Whose a badge is. A storekeeper says so at the counter."""

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.directory.layouts import under_either_layout
from gaugetrack.directory.models import LONGEST_NAME, Badge, Holder
from gaugetrack.directory.selectors import badge_by_scan, holder_by_scan, looks_like_badge
from gaugetrack.directory.services import entry_locked, holder_listed
from inspection.lifecycle.takers import is_gauge_number, refuse_gauge_as_holder
from inspection.places.services import entry_absorbed


@transaction.atomic
def badge_add(*, actor: Actor, code: str, holder: str) -> Badge:
    """`holder` is listed if new. What was issued to the bare code passes to them."""
    require(actor, Right.ISSUE)
    code, name = _checked(code, holder)
    person, known = holder_listed(name), holder_by_scan(code)
    if known is not None and known != person:
        if badge_by_scan(code) or not looks_like_badge(known.name):
            raise _taken(code, known)
        entry_absorbed(actor, known, person)
    person = entry_locked(person)
    if (badge := badge_by_scan(code)) is None:
        badge, is_new = Badge.objects.get_or_create(code=code.upper(), defaults={"holder": person})
        if is_new:
            audit_log(actor=actor, action="badge.add", subject=person, after={"badge": badge.code})
    if badge.holder != person:
        raise _taken(code, badge.holder)
    return badge


@transaction.atomic
def badge_remove(*, actor: Actor, badge: Badge) -> None:
    """The code is then free for somebody else. What was issued stays with the person."""
    require(actor, Right.ISSUE)
    holder = entry_locked(badge.holder)
    for former in holder.former():
        if badge_by_scan(former.name) == badge:
            former.delete()
    if Badge.objects.filter(pk=badge.pk).delete()[0]:
        audit_log(actor=actor, action="badge.remove", subject=holder, before={"badge": badge.code})


def _checked(code: str, holder: str) -> tuple[str, str]:
    code = checked_text(code, field="code", limit=LONGEST_NAME)
    name = checked_text(holder, field="holder", limit=LONGEST_NAME)
    checked_text(code.upper(), field="code", limit=LONGEST_NAME)  # A capital may be two letters.
    if not code:
        raise Refusal(Phrase("Scan the badge."), field="code", code="required")
    if is_gauge_number(code):
        message = Phrase("“%(code)s” is a gauge's number, not a badge.", code=code)
        raise Refusal(message, field="code", code="badge_is_a_gauge")
    if not name or name.upper() in map(str.upper, under_either_layout(code)) or badge_by_scan(name):
        raise Refusal(Phrase("Type the name of the badge's holder."), field="holder", code="required")
    refuse_gauge_as_holder(name, field="holder")
    return code, name


def _taken(code: str, holder: Holder) -> Conflict:
    message = Phrase("“%(code)s” already stands for %(holder)s.", code=code, holder=holder.name)
    return Conflict(message, field="code", code="badge_taken")
