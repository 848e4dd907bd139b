from django import template

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right
from inspection.approvals import selectors
from inspection.ledger.models import Inspection

register = template.Library()
register.filter(selectors.lacks_approval)


@register.filter
def may_approve(user: User, record: Inspection) -> bool:
    return user.may(Right.INSPECT) and selectors.objection_to_approval(user, record) is None
