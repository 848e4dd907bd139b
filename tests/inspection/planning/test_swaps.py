from dataclasses import replace
from datetime import timedelta

import pytest
from django.core.exceptions import PermissionDenied

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.services import limit_set_stored
from inspection.alerts.models import Alert
from inspection.lifecycle.likeness import are_alike
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.lifecycle.sets import partner_of, set_join
from inspection.planning.spares import offer_for, spare_for
from inspection.planning.swaps import gauge_swap
from tests.support import at_once


def out():
    return dict(Loan.objects.filter(returned_at=None).values_list("gauge__number", "holder"))


def status_of(gauge):
    return Gauge.objects.get(pk=gauge.pk).status


def test_the_spare_takes_over_the_job_and_the_old_gauge_is_blocked(nearly_worn, fit, api_as):
    old, api = nearly_worn(), api_as("storekeeper")
    fit("USED", go="25.000"), fit("NEW")
    url = f"/api/v1/gauges/{old.pk}/swap/"
    assert api.get(url).json() == {"holder": "Turner", "spare": "NEW", "with_spare": None}
    loan = api.post(url, {"gaugings": 40}, format="json").json()["loan"]
    assert (loan["gauge"], loan["shop"], loan["job"]) == ("NEW", "Lathes", "Hub 7")
    assert (out(), status_of(old), old.loans.get().gaugings) == ({"NEW": "Turner"}, "blocked", 40)
    assert AuditEntry.objects.get(action="gauge.swap").reason == "OLD → NEW, Turner"
    assert not Alert.objects.filter(gauge=old, closed_at=None).exists()
    assert Gauge.objects.get(pk=old.pk).due_date is None
    assert api.post(url).status_code == 409
    assert api.post("/api/v1/loans/", {"gauge": "OLD", "holder": "Miller"}).status_code == 409


def test_a_replaced_gauge_is_due_for_nothing_until_it_passes_again(nearly_worn, fit, storekeeper, inspect):
    old = nearly_worn()
    fit("NEW")
    gauge_move(actor=storekeeper, gauge=old, action="block", reason="Dropped")
    assert Gauge.objects.get(pk=old.pk).due_date  # Its holder still has it.
    gauge_return(actor=storekeeper, gauge=old)
    assert Gauge.objects.get(pk=old.pk).due_date is None
    inspect(old, go="24.9973")
    old.refresh_from_db()
    assert (old.status, old.due_date is None) == ("in-store", False)


def test_no_unsuitable_gauge_is_named(nearly_worn, fit, add_gauge, inspect, technician):
    old = nearly_worn()
    nearly_worn("ADVISED", holder=None)
    fit("OVERDUE", on="2025-08-01"), fit("SOON", on="2025-09-10"), fit("HALF", "GO"), add_gauge()
    inspect(fit("FAILED"), go="24.990")
    # A failure stands whatever the copy of the status says.
    Gauge.objects.filter(number="FAILED").update(status="in-store", wear_used=0)
    gauge_issue(actor=technician, gauge=fit("OUT"), holder="Miller")
    assert spare_for(old) is None
    spare = fit("REWORDED")
    reworded = limit_set_stored(replace(old.limits, notes=(Phrase.verbatim("Another note"),)))
    Gauge.objects.filter(pk=spare.pk).update(limit_set=reworded)
    assert spare_for(old) == spare


def test_gauges_without_limits_are_alike_by_marking_and_drawing(add_gauge):
    one, same, other = (add_gauge("Template", without_limits=True, drawing=each) for each in "AAB")
    assert (are_alike(one, same), are_alike(one, other)) == (True, False)


@pytest.mark.parametrize("flaw", ["blocked", "overdue", "advised", "unlike", "taken"])
def test_a_spare_that_will_not_do_at_the_click_changes_nothing(nearly_worn, fit, storekeeper, flaw):
    old = nearly_worn()
    spare = {
        "overdue": lambda: fit("NEW", on="2025-08-01"),
        "advised": lambda: nearly_worn("NEW", holder=None),
        "unlike": lambda: fit("NEW", "GO"),
    }.get(flaw, lambda: fit("NEW"))()
    if flaw == "blocked":
        gauge_move(actor=storekeeper, gauge=spare, action="block", reason="Dropped")
    if flaw == "taken":
        gauge_issue(actor=storekeeper, gauge=spare, holder="Miller")
    before = out()
    with pytest.raises(Refusal, match="NEW"):
        gauge_swap(actor=storekeeper, gauge=old, spare=spare)
    assert (out(), status_of(old)) == (before, "issued")


def test_it_needs_the_advice_the_right_and_the_present_holder(nearly_worn, fit, storekeeper, user_with_role):
    old, spare = nearly_worn(), fit("NEW")
    with pytest.raises(PermissionDenied):
        gauge_swap(actor=user_with_role("viewer"), gauge=old)
    with pytest.raises(Refusal, match="not advised"):
        gauge_swap(actor=storekeeper, gauge=spare)
    with pytest.raises(Refusal, match="out with Turner"):
        gauge_swap(actor=storekeeper, gauge=old, holder="Miller")


def test_whoever_handed_it_in_is_offered_the_spare_while_they_wait(
    nearly_worn, fit, storekeeper, time_machine
):
    old, spare = nearly_worn(), fit("NEW")
    gauge_move(actor=storekeeper, gauge=old, action="to-laboratory")
    old.refresh_from_db()
    assert offer_for(old).loan.holder == "Turner"
    time_machine.shift(timedelta(days=31))
    assert offer_for(old).loan is None
    time_machine.shift(timedelta(days=-30))
    gauge_issue(actor=storekeeper, gauge=spare, holder="Turner")
    fit("THIRD")
    with pytest.raises(Refusal, match="who takes"):
        gauge_swap(actor=storekeeper, gauge=old)
    assert gauge_swap(actor=storekeeper, gauge=old, holder="Miller").loan.job == ""


@pytest.fixture
def old_set(nearly_worn, fit, technician):
    old, nogo = nearly_worn(side="GO", holder=None), fit("NOGO", "NOGO")
    set_join(actor=technician, gauge=old, partner=nogo)
    gauge_issue(actor=technician, gauge=old, holder="Turner")
    return old, nogo


@pytest.mark.parametrize("returned", [0, 1, 2])
def test_a_loose_spare_takes_the_place_in_the_set(old_set, fit, storekeeper, returned):
    spare = fit("NEW", "GO")
    for gauge in old_set[:returned]:
        gauge_return(actor=storekeeper, gauge=gauge)
    gauge_swap(actor=storekeeper, gauge=old_set[0])
    assert out() == {"NEW": "Turner", "NOGO": "Turner"}
    assert (partner_of(spare), partner_of(old_set[0])) == (old_set[1], None)


def test_a_set_with_an_unfit_gauge_gives_way_only_to_a_whole_set(old_set, fit, technician, nearly_worn):
    old, nogo = old_set
    loose, go = fit("LOOSE", "GO"), fit("NEW", "GO")
    set_join(actor=technician, gauge=go, partner=fit("NEW-NOGO", "NOGO"))
    assert spare_for(nearly_worn("ALONE", "GO", holder=None)) == loose
    gauge_move(actor=technician, gauge=nogo, action="block", reason="Dropped")
    with pytest.raises(Refusal, match="the other of the set"):
        gauge_swap(actor=technician, gauge=old, spare=loose)
    gauge_swap(actor=technician, gauge=old)
    assert out() == {"NEW": "Turner", "NEW-NOGO": "Turner"}


@pytest.mark.django_db(transaction=True)
def test_of_two_swaps_at_once_only_one_is_made(nearly_worn, fit, storekeeper):
    old, spares = nearly_worn(), [fit("A"), fit("B")]
    results = at_once(2, lambda index: gauge_swap(actor=storekeeper, gauge=old, spare=spares[index]))
    assert sorted(type(each).__name__ for each in results) == ["Conflict", "Swap"]
    assert out() in ({"A": "Turner"}, {"B": "Turner"})


def test_the_bench_the_store_and_the_order_list_show_the_advice(nearly_worn, fit, client_as):
    old, client = nearly_worn(), client_as("technician")
    bench = f"/bench/after/{old.inspections.latest('pk').pk}/"
    assert "no fit spare" in client.get(bench).text
    assert client.get("/dashboard/orders/").context["orders"].to_order == [1, 1, 1]
    fit("NEW")
    assert "Swap: issue NEW to Turner" in client.get(bench).text
    assert f"/gauges/{old.pk}/swap/" in client.get("/store/").text
    assert "Replace gauge OLD" in client.get(f"/store/{old.pk}/return/").text
    done = client.post(f"/gauges/{old.pk}/swap/?place=bench", {"spare": "NEW", "holder": "Turner"})
    assert (done.url, out()) == ("/bench/", {"NEW": "Turner"})
    assert client_as("manager").get("/").context["replaced"].first == [old]


def test_a_manager_keeps_a_gauge_with_a_reason(nearly_worn, api_as, client_as):
    one, other, api = nearly_worn("A"), nearly_worn("B"), api_as("manager")
    assert api.post(f"/api/v1/gauges/{one.pk}/keep/", {"reason": " "}).status_code == 400
    assert api.post(f"/api/v1/gauges/{one.pk}/keep/", {"reason": "Last batch"}).json()["advice"] is None
    client_as("manager").post(f"/gauges/{other.pk}/keep/", {"reason": "Last batch"})
    assert not Gauge.objects.exclude(advice="").exists()
    assert AuditEntry.objects.filter(reason="Last batch").count() == 2
