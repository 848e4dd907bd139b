import pytest
from django.template import Context, Template

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.registry.models import Gauge, Loan
from inspection.lifecycle.models import GaugeSet
from inspection.lifecycle.services import gauge_move, gauges_issue
from inspection.lifecycle.sets import partner_of, set_join, set_part
from tests.support import at_once


def out():
    return sorted(Loan.objects.filter(returned_at=None).values_list("gauge__number", flat=True))


@pytest.fixture
def single(add_gauge, inspect):
    def add(number, side, **options):
        gauge = add_gauge(number=number, elements=[side])
        inspect(gauge, **{"nogo" if side == "GO" else "go": None}, **options)
        return gauge

    return add


@pytest.fixture
def pair(single, technician):
    go, nogo = single("A", "GO"), single("B", "NOGO")
    set_join(actor=technician, gauge=nogo, partner=go)
    return go, nogo


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ({"designation": "Кольцо M10-6g ПР"}, {"designation": "M10-6g НЕ"}),
        ({"designation": "M10-6g", "elements": ["4"]}, {"designation": "M10-6g НЕ"}),
        ({"designation": "40h6 ПР"}, {"designation": "40h6 НЕ"}),
        (
            {"designation": "Кольцо М10 кл.2 ПР", "without_limits": True},
            {"designation": "кольцо M10 кл.2 НЕ", "without_limits": True},
        ),
    ],
)
def test_a_go_and_a_nogo_of_one_marking_are_joined(add_gauge, technician, one, other):
    go, nogo = add_gauge(**one), add_gauge(**other)
    joined = set_join(actor=technician, gauge=nogo, partner=go)
    assert (joined.go, joined.nogo) == (go, nogo)
    assert AuditEntry.objects.filter(action="set.join", reason="G-1 + G-2").count() == 2


@pytest.mark.parametrize(
    ("other", "cause"),
    [
        ({"designation": "M10-6g ПР"}, "the same side"),
        ({"designation": "M12-6g НЕ"}, "the same marking"),
        ({"designation": "M10-6H НЕ"}, "the same marking"),
        ({"designation": "M10-6g", "elements": ["18"]}, "the same kind"),
        ({"designation": "M10-6g", "elements": ["12"]}, "only GO"),
        ({"designation": "M10-6g"}, "only GO"),
    ],
)
def test_others_are_refused(add_gauge, technician, other, cause):
    with pytest.raises(Refusal, match=cause):
        set_join(actor=technician, gauge=add_gauge("M10-6g ПР"), partner=add_gauge(**other))


def test_a_gauge_that_is_joined_or_out_alone_is_refused(pair, single, issue, technician):
    spare = single("C", "NOGO")
    with pytest.raises(Conflict, match="A is already in a set with B"):
        set_join(actor=technician, gauge=spare, partner=pair[0])
    set_part(actor=technician, gauge=pair[1])
    issue(pair[0])
    assert out() == ["A"]
    with pytest.raises(Conflict, match="A is out with"):
        set_join(actor=technician, gauge=spare, partner=pair[0])


def test_either_takes_the_other_along(pair, issue):
    assert issue(pair[1]).gauge == pair[1]
    assert out() == ["A", "B"]


def test_an_overdue_member_stops_the_set_by_name(single, issue, technician, client_as):
    go = single("A", "GO")
    set_join(actor=technician, gauge=go, partner=single("B", "NOGO", on="2025-09-01"))
    with pytest.raises(Conflict, match="Gauge B cannot be issued: its inspection was due"):
        issue(go)
    assert "Gauge B cannot be issued" in client_as("storekeeper").post("/store/", {"number": "A"}).text
    assert out() == []


@pytest.mark.parametrize("fate", ["lose", "write-off"])
def test_a_member_that_is_gone_stops_the_set_until_it_is_replaced(pair, single, issue, manager, fate):
    go, nogo = pair
    gauge_move(actor=manager, gauge=nogo, action=fate, reason="why")
    with pytest.raises(Conflict, match="Gauge B cannot be issued"):
        issue(go)
    tag = Template("{% load lifecycle %}{% gauge_set gauge user %}")
    assert "Replace the other gauge" in tag.render(Context({"gauge": go, "user": manager}))
    set_join(actor=manager, gauge=go, partner=single("C", "NOGO"))
    issue(go)
    assert (out(), partner_of(nogo)) == (["A", "C"], None)


def test_a_corrected_marking_stops_the_set(pair, issue):
    Gauge.objects.filter(number="B").update(designation="26H7")
    with pytest.raises(Conflict, match="the same marking"):
        issue(pair[0])


def test_the_counter_adds_and_leaves_out_whole_sets(pair, fit, client_as):
    store, url = client_as("storekeeper"), f"/store/{fit('P-1').pk}/issue/"

    def basket(**sent):
        return [gauge.number for gauge in store.post(url, sent).context["basket"].gauges]

    assert basket(holder="B") == ["P-1", "B", "A"]
    assert basket(also=[gauge.pk for gauge in pair], remove=pair[0].pk) == ["P-1"]
    store.post(url, {"holder": "Иванов", "also": pair[0].pk})
    assert out() == ["A", "B", "P-1"]


@pytest.mark.parametrize(("tick", "left"), [({"whole_set": "on"}, []), ({}, ["B"])])
def test_taking_back_offers_both(pair, issue, client_as, tick, left):
    issue(pair[0])
    store, url = client_as("storekeeper"), f"/store/{pair[0].pk}/return/"
    assert "Take back B too" in store.get(url).text
    store.post(url, {"gaugings": "50", **tick})
    assert out() == left
    assert Loan.objects.filter(gaugings=50).count() == 2 - len(left)


def test_the_pages_join_and_part(single, client_as):
    go, _nogo, client = single("A", "GO"), single("B", "NOGO"), client_as("technician")
    assert 'name="chosen" value="B"' in client.get(f"/gauges/{go.pk}/set/join/").text
    assert "two different gauges" in client.post(f"/gauges/{go.pk}/set/join/", {"number": "A"}).text
    client.post(f"/gauges/{go.pk}/set/join/", {"chosen": "B"})
    assert str(GaugeSet.objects.get()) == "A + B"
    client.post(f"/gauges/{go.pk}/set/part/")
    assert not GaugeSet.objects.exists()


def test_the_api_joins_issues_takes_back_and_parts(single, api_as):
    single("A", "GO"), single("B", "NOGO")
    api = api_as("technician")

    def post(path, **body):
        return api.post(f"/api/v1/{path}/", body, format="json")

    assert post("sets", gauge="B", partner="A").status_code == 201
    assert api.get("/api/v1/sets/", {"gauge": "b"}).json()["results"] == [{"go": "A", "nogo": "B"}]
    assert post("loans", gauge="A", holder="Иванов").json()["issued_with"] == "B"
    assert (post("loans/return", gauge="B", whole_set=True).json()["gauge"], out()) == ("B", [])
    assert [post("sets/part", gauge="A").status_code for _ in range(2)] == [204, 409]


@pytest.mark.django_db(transaction=True)
def test_of_simultaneous_issues_from_either_end_one_wins(pair, storekeeper):
    results = at_once(
        6, lambda index: gauges_issue(actor=storekeeper, gauges=[pair[index % 2]], holder=f"No {index}")
    )
    assert sorted(type(each).__name__ for each in results) == ["Conflict"] * 5 + ["list"]
    assert (out(), Loan.objects.values("holder").distinct().count()) == (["A", "B"], 1)
