from standards.web.table_services import table_approve, table_save
from tests.security.people import MANAGERS, TECHNICIANS, USERS

TABLE = [
    (USERS, USERS, "limit-tables limit-table limit-table-blank limit-table-export"),
    (TECHNICIANS, TECHNICIANS, "limit-table-new limit-table-marking limit-table-edit limit-table-import"),
    (MANAGERS, MANAGERS, "limit-table-decide limits-preferences figures-confirm gauge-figures"),
    (
        USERS,
        TECHNICIANS,
        "api:limit-table-list api:limit-table-detail api:limit-table-offers",
    ),
    (USERS, MANAGERS, "api:limit-table-apply api:limit-table-approve api:limit-table-withdraw"),
]


def fill(text, things):
    row = {"marking": f"{text} 7", "element": "GO", "new_min": "1", "new_max": "2", "source": text}
    draft = table_save(actor=things.admin, name=text, lines=[(1, row)])
    table = table_approve(actor=things.admin, revision=draft)
    return {
        "limit-table limit-table-marking limit-table-edit limit-table-decide": [table.pk],
        "api:limit-table-detail api:limit-table-offers api:limit-table-apply": [table.pk],
        "api:limit-table-approve api:limit-table-withdraw": [table.pk],
        "limit-table-export": [table.pk, "csv"],
        "gauge-figures": [things.worn.pk],
    }
