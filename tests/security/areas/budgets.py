from decimal import Decimal

from inspection.budgets.sources import OwnLine
from inspection.laboratory_settings.own_lines import own_line_add
from tests.security.people import MANAGERS, USERS

TABLE = [
    (MANAGERS, MANAGERS, "budgets budget-line-add budget-line-remove"),
    (USERS, USERS, "protocol-annex"),
]
PRINTING = ("protocol-annex",)


def fill(text, things):
    own_line_add(actor=things.admin, line=OwnLine(text, Decimal("0.1")))
    return {"protocol-annex": [things.failed.pk]}
