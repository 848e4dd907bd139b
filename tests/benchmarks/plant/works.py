"""What is measured, and the aim for each."""

from dataclasses import dataclass

from gaugetrack.registry.indexes import ORDERS

SEED_GAUGES = 200


@dataclass(frozen=True)
class Work:
    """`path` may name a sample gauge's `{id}` or `{number}`. `shows` has to be in the answer."""

    name: str
    path: str
    shows: str
    most_baselines: float | None = None
    most_growth: float | None = None
    most_ms: float | None = None

    def body(self, gauge):
        if self is BASELINE:
            return {"text": gauge["number"]}
        return {"gauge": gauge["number"], "readings": gauge["readings"]} if self is RECORD else None


def _read(name, path, shows):
    return Work(name, path, shows, most_baselines=10, most_growth=1.5)


BASELINE = Work("baseline", "/api/v1/baseline/", '"id"')
RECORD = Work("record 12 readings", "/api/v1/inspections/", '"verdict"', most_baselines=4)
GAUGE_PAGE = _read("gauge page", "/gauges/{id}/", "History")
_FULL_PAGE, _FULL_LIST = "1–50 of", "page=2"
_ONE_SHOP = "location=Shop+3&status=issued&ordering=due_date"
_MOST_WORN = "family=plain&ordering=-wear_used"
_IN_STORE = "family=plain&status=in-store&ordering=-status"
# They have no due date, so the index of that order has them last.
_FOUND_LAST = "verdict=worn-out&ordering=due_date"
WORKS = (
    BASELINE,
    RECORD,
    _read("register, unfiltered", "/gauges/", _FULL_PAGE),
    _read("register, a shop's issued gauges by due date", f"/gauges/?{_ONE_SHOP}", _FULL_PAGE),
    _read("register, plain gauges by wear", f"/gauges/?{_MOST_WORN}", _FULL_PAGE),
    _read("register, overdue gauges by number", "/gauges/?due=overdue", _FULL_PAGE),
    _read("register, by verdict", "/gauges/?ordering=verdict", _FULL_PAGE),
    _read("register, plain gauges in store by status", f"/gauges/?{_IN_STORE}", _FULL_PAGE),
    _read("register, least worn first", "/gauges/?ordering=wear_used", _FULL_PAGE),
    _read("API list, a shop's issued gauges by due date", f"/api/v1/gauges/?{_ONE_SHOP}", _FULL_LIST),
    _read("API list, plain gauges by wear", f"/api/v1/gauges/?{_MOST_WORN}", _FULL_LIST),
    _read("API list, worn-out gauges by due date", f"/api/v1/gauges/?{_FOUND_LAST}", _FULL_LIST),
    _read("look-up by number", "/api/v1/gauges/?number={number}", '"count":1,'),
    GAUGE_PAGE,
    Work("text search, a number", "/gauges/?search={number}", "G-", most_ms=250),
    Work("text search, a marking and a maker", "/gauges/?search=h7+supplier", _FULL_PAGE, most_ms=250),
    Work("dashboard", "/dashboard/", "Wear allowance used", most_ms=250),
    Work("dashboard of a family", "/dashboard/?family=plain", "Wear allowance used", most_ms=250),
    Work("a manager's home page", "/", "Overdue"),
    Work("the store's counter", "/store/", _FULL_PAGE),
    Work("audit log", "/audit/", _FULL_PAGE),
)
_FILTERS = (
    "",
    *(f"family={family}" for family in ("plain", "keyway")),
    *(f"status={status}" for status in ("issued", "in-store", "blocked", "written-off")),
    *(f"verdict={verdict}" for verdict in ("usable", "worn-out")),
    *(f"due={state}" for state in ("overdue", "in-date", "none")),
    "location=Shop+3",
    "location=Shop+3&status=issued",
    "family=plain&verdict=usable&due=due-soon",
)
EVERY_LIST = tuple(
    Work(query, f"/api/v1/gauges/?{query}", _FULL_LIST)
    for chosen in _FILTERS
    for order in ORDERS
    for query in (f"{chosen}&ordering={order}", f"{chosen}&ordering=-{order}")
)
EVERY_LIST_ROUNDS = 3
EXPORTS = ("gauges.xlsx", "alerts.csv", "inspections.csv")
BULK_GAUGES = 1000
# A shorter interval gives each gauge a new due date, and about half of them an alert.
_SHORTER_INTERVAL = {"action": "set-terms", "interval_months": 6}
BULK_WORKS = {
    f"preview a new interval for {BULK_GAUGES:,} gauges": {**_SHORTER_INTERVAL, "dry_run": True},
    f"change the interval of {BULK_GAUGES:,} gauges": _SHORTER_INTERVAL,
}
BENCHES, BENCH_ROUNDS = 20, 15
MOST_AT_ONCE_MS = 250
MOST_BULK_SECONDS = 10
MOST_SAVE_MS = 1000
MOST_SWEEP_SECONDS = 30
MOST_MEGABYTES = 300
