"""Who may import which terms. Today is 2 September 2026, and the usual interval 12 months."""

from datetime import date

import pytest

from gaugetrack.registry.models import Gauge
from inspection.exchange.files.table import Options
from inspection.exchange.importing.services import import_check, import_read, import_save
from inspection.schedule.services import family_set_default
from tests.inspection.exchange.conftest import quietly

HEADINGS = "number,designation,interval_months,policy,gaugings_limit,inspected_on,due_date\nA,25H7,"
TERMS = ("interval_months", "policy", "gaugings_limit", "due_date")


@pytest.fixture(autouse=True)
def usual_limit(manager):
    family_set_default(actor=manager, family="plain", gaugings_limit=5000)


@pytest.mark.parametrize(
    ("cells", "terms", "noticed"),
    [
        ("120,,,10.03.2026,", (None, "", None, date(2027, 3, 10)), ["interval_months"]),
        (",month-end,,10.03.2026,", (None, "", None, date(2027, 3, 10)), ["policy"]),
        (",fixed-cycle,,10.03.2026,", (None, "", None, date(2027, 3, 10)), ["policy"]),
        (",first-issue,9000,,", (None, "", None, None), ["policy", "gaugings_limit"]),
        (",,,10.03.2026,10.03.2036", (None, "", None, date(2027, 3, 10)), ["due_date"]),
        (",,,,10.03.2036", (None, "", None, date(2027, 9, 2)), ["due_date"]),
        ("6,calendar,100,10.03.2026,", (6, "calendar", 100, date(2026, 9, 10)), []),
        ("12,,5000,10.03.2026,31.03.2027", (12, "", 5000, date(2027, 3, 31)), []),
    ],
)
def test_a_technician_may_tighten_the_terms_but_not_ease_them(load, cells, terms, noticed):
    checked = load(HEADINGS + cells)
    assert Gauge.objects.values_list(*TERMS).get() == terms
    assert [notice.heading for notice in checked.notices] == noticed
    assert load(HEADINGS + cells).unchanged == 1


def test_a_manager_may_ease_them(load, manager):
    content = HEADINGS + "24,month-end,9000,10.03.2026,31.03.2028"
    assert load(content, actor=manager).notices == []
    assert Gauge.objects.values_list(*TERMS).get() == (24, "month-end", 9000, date(2028, 3, 31))
    assert load(content).unchanged == 1


def test_the_usual_terms_are_the_familys(load, manager):
    family_set_default(actor=manager, family="plain", interval_months=3)
    load(HEADINGS + "6,,,10.08.2026,")
    assert Gauge.objects.get().due_date == date(2026, 11, 10)


def test_the_rights_are_those_of_whoever_saves(technician, today):
    content = (HEADINGS + "120,,,10.03.2026,").encode()
    table = import_read(kind="gauges", content=content, options=Options(), progress=quietly)
    checked = import_check(table=table, options=Options(), progress=quietly)
    import_save(actor=technician, checked=checked, skip_bad=False, progress=quietly)
    assert Gauge.objects.values_list("interval_months", "due_date").get() == (None, date(2027, 3, 10))
