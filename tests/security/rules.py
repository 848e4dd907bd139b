"""Who may use each route. Written from docs/users.md, never read from the views."""

from tests.security.areas import areas
from tests.security.people import ADMIN, ANYONE, MANAGERS, NO_ONE, STATION, STOREKEEPERS, TECHNICIANS, USERS

# Who may read, who may write, and the routes. A page that only shows things treats a POST as a GET.
_TABLE = [
    (ANYONE, ANYONE, "sign-in sign-out first-admin language health"),
    (
        USERS,
        USERS,
        """home account dashboard what-to-order calculator calculator-result gauges gauge figures
        instruments instrument instrument-live instrument-changes inspections inspection decisions
        reviews alerts export
        documents year-schedule labels label-options label protocol notice passport""",
    ),
    (USERS, MANAGERS, "review"),
    # The token in the walk is the administrator's.
    (USERS, ADMIN, "token-revoke"),
    # So is the record: a technician voids only their own.
    (MANAGERS, MANAGERS, "inspection-void"),
    (STOREKEEPERS, STOREKEEPERS, "store gauge-issue gauge-return gauge-move alert-acknowledge"),
    (
        TECHNICIANS,
        TECHNICIANS,
        """gauge-add gauge-preview gauge-add-special gauge-edit gauge-correct
        import import-job import-rejects import-template instrument-request instrument-press
        instrument-resolution bench bench-finished bench-replace draft draft-discard draft-act""",
    ),
    (
        MANAGERS,
        MANAGERS,
        """audit-log laboratory figure-confirm inspection-decide gauge-decide equipment-add equipment-edit
        schedule-defaults schedule-default gauge-interval gauge-extend alert-status alert-recipients
        alert-recipient delivery-test delivery-retry-all delivery-retry delivery-dismiss""",
    ),
    (
        ADMIN,
        ADMIN,
        """users user-add user instrument-add instrument-edit stations station-add station station-rename
        station-token station-revoke mail-settings webhook-add webhook webhook-secret
        backups backup-make backup-download""",
    ),
    (
        USERS,
        NO_ONE,
        """api:schema api:limits api:equipment-list api:equipment-detail api:year-schedule api:labels
        api:label api:protocol api:notice api:passport""",
    ),
    (MANAGERS, NO_ONE, "api:audit"),
    (
        USERS,
        STOREKEEPERS,
        "api:loan-list api:loan-take-back api:move-list api:alert-list api:alert-acknowledge",
    ),
    (
        USERS,
        TECHNICIANS,
        "api:gauge-list api:gauge-detail api:inspection-list api:inspection-detail api:inspection-void",
    ),
    (
        USERS,
        MANAGERS,
        """api:inspection-decide api:confirmation-list api:confirmation-awaited api:review-list
        api:review-detail api:review-close api:gauge-schedule api:gauge-extensions
        api:decision-list api:schedule-default-list api:schedule-default-detail""",
    ),
    (STATION, STATION, "api:station-orders api:station-report"),
    *(row for area in areas() for row in area.TABLE),
]
READERS = {name: readers for readers, _writers, names in _TABLE for name in names.split()}
WRITERS = {name: writers for _readers, writers, names in _TABLE for name in names.split()}
