import pytest
from django.core.exceptions import PermissionDenied
from django.db import connection
from django.test.utils import CaptureQueriesContext

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.models import Holder, Shop
from gaugetrack.directory.services import shop_listed, shop_named
from gaugetrack.registry.models import Gauge, Loan
from gaugetrack.registry.selectors import gauges_matching
from inspection.delivery.models import Subscription
from inspection.delivery.services import subscription_set
from inspection.lifecycle.services import gauge_return
from inspection.places.badges import badge_add
from inspection.places.services import entry_merge, entry_rename, former_name_release
from inspection.schedule.models import Rescheduling, ServiceLife
from inspection.schedule.rescheduling import reschedule_pending
from tests.support import at_once


def twin(name):
    """As an upgrade leaves a second spelling."""
    return Shop.objects.create(name=name, key=name_key(name), rank=1)


def test_a_rename_reaches_the_present_and_leaves_the_past(fit, issue, manager):
    gauge, other = fit("P-1", "Цех 2"), fit("P-2", "Цех 21")
    issue(gauge)
    subscription_set(actor=manager, user=manager, shops=["цех 2", "Цех 21"])
    Rescheduling.objects.create(location="Цех 2")

    entry_rename(actor=manager, entry=shop_listed("Цех 2"), name="Механический")

    assert dict(Gauge.objects.values_list("number", "location")) == {"P-1": "Механический", "P-2": "Цех 21"}
    assert list(gauges_matching(Gauge.objects.all(), "механический")) == [gauge]
    assert list(gauges_matching(Gauge.objects.all(), "цех")) == [other]
    assert Loan.objects.get().shop == "Механический"
    assert Subscription.objects.get().shops == ["Механический", "Цех 21"]
    assert Rescheduling.objects.filter(location="Механический").exists()
    assert gauge.inspections.get().gauge_shop == "Цех 2"
    assert gauge.moves.latest("pk").reason == "Цех 2, Иванов И.И."
    row = AuditEntry.objects.get(action="shop.rename")
    assert (row.before, row.after) == ({"name": "Цех 2"}, {"name": "Механический", "gauges_changed": 1})


def test_former_names_lead_on_through_every_change(manager):
    shop = shop_listed("Цех 2")
    for name in ("ЦЕХ 2", "Цех 3", "Цех 2", "Цех 4"):
        entry_rename(actor=manager, entry=shop, name=name)
    entry_merge(actor=manager, entry=shop, into=shop_listed("Сборка"))
    assert {shop_named(name) for name in ("цех №2", "Цех 2", "Цех 3", "Цех 4")} == {"Сборка"}

    former_name_release(actor=manager, entry=shop_listed("Сборка"), name="Цех 3")
    assert shop_named("Цех 3") == "Цех 3"


def test_what_cannot_be_renamed_or_merged(fit, issue, manager, technician):
    issue(fit("P-1"))
    shop, other = shop_listed("Цех 2"), shop_listed("Цех 3")
    with pytest.raises(Conflict, match="already stands for “Цех 3”"):
        entry_rename(actor=manager, entry=shop, name="цех №3")
    with pytest.raises(Refusal, match="Give the new name"):
        entry_rename(actor=manager, entry=shop, name=" ")
    with pytest.raises(Refusal, match="a gauge's number"):
        entry_rename(actor=manager, entry=Holder.objects.get(), name="p-1")
    with pytest.raises(PermissionDenied):
        entry_merge(actor=technician, entry=shop, into=other)
    entry_merge(actor=manager, entry=shop, into=other)
    with pytest.raises(Conflict, match="Both names"):
        entry_merge(actor=manager, entry=other, into=shop)


def test_a_tick_that_covered_two_spellings_still_covers_both(manager):
    shop_listed("Цех 2")
    subscription_set(actor=manager, user=manager, shops=["Цех 2"])
    entry_rename(actor=manager, entry=twin("цех 2"), name="Сборка")
    assert Subscription.objects.get().shops == ["Сборка", "Цех 2"]


@pytest.mark.parametrize("most_while_waiting", [1000, 0])
def test_a_merge_applies_one_shops_service_lives_to_the_other(
    add_gauge, inspect, fit, manager, monkeypatch, most_while_waiting
):
    monkeypatch.setattr("inspection.places.services.MOST_WHILE_WAITING", most_while_waiting)
    for _ in range(2):
        worn = add_gauge(location=shop_named("Цех 2"))
        inspect(worn, on="2026-01-01")
        inspect(worn, go="24.996", on="2026-04-01")
    reschedule_pending()
    there, elsewhere = fit("P-1", "Цех 2"), fit("P-2", "Сборка")
    assert there.due_date < elsewhere.due_date

    is_done = entry_merge(actor=manager, entry=shop_listed("Цех 2"), into=shop_listed("Сборка"))
    assert (is_done, reschedule_pending()) == ((True, 0) if most_while_waiting else (False, 1))
    assert set(ServiceLife.objects.values_list("shop", flat=True)) == {"Сборка"}
    assert Gauge.objects.get(number="P-2").due_date == there.due_date


def test_merged_holders_share_loans_and_badges(fit, issue, manager):
    back, out = fit("P-1"), fit("P-2")
    for gauge in (back, out):
        issue(gauge, "Иванов ИИ")
    gauge_return(actor=manager, gauge=back)
    gone = badge_add(actor=manager, code="T-1", holder="Иванов ИИ").holder
    kept = badge_add(actor=manager, code="T-2", holder="Иванов И.И.").holder
    entry_merge(actor=manager, entry=gone, into=kept)
    assert dict(Gauge.objects.values_list("number", "holder")) == {"P-1": "", "P-2": "Иванов И.И."}
    assert issue(back, "T-1").holder == "Иванов И.И."
    assert set(Loan.objects.values_list("holder", flat=True)) == {"Иванов И.И."}


def test_the_pages_point_out_near_duplicates_and_merge_them(fit, issue, client_as):
    kept, gone = shop_listed("Цех 2"), twin("цех №2")
    issue(fit("P-1", "цех №2"))
    client = client_as("manager")
    assert f"/shops/{gone.pk}/merge/?into=" in client.get("/shops/").text
    assert "is not on the list" in client.post(f"/shops/{gone.pk}/merge/", {"into": "Цех 9"}).text
    page = client.post(f"/shops/{gone.pk}/merge/", {"into": "Цех 2"}, follow=True).text
    assert ("is merged into" in page, "may be the same" in page) == (True, False)
    assert client.get("/shops/", {"named": "цех №2"}).url == f"/shops/{kept.pk}/"
    for view in ("", "?out"):
        assert "Plain plug 25H7" in client.get(f"/shops/{kept.pk}/{view}").text


def test_the_api_lists_renames_and_merges(fit, api_as):
    api = api_as("manager")
    for number, holder in (("P-1", "Иванов И.И."), ("P-2", "Иванов ИИ")):
        api.post(
            "/api/v1/loans/", {"gauge": fit(number).number, "holder": holder, "shop": "Цех 2"}, format="json"
        )
    (pair,) = api.get("/api/v1/holders/near-duplicates/").json()["results"]
    merged = api.post(f"/api/v1/holders/{pair['other']['id']}/merge/", {"into": "Иванов И.И."}, format="json")
    assert merged.json() == {**pair["one"], "former_names": ["Иванов ИИ"], "badges": []}

    (shop,) = api.get("/api/v1/shops/", {"name": "цех №2"}).json()["results"]
    renamed = api.post(f"/api/v1/shops/{shop['id']}/rename/", {"name": "Сборка"}, format="json").json()
    assert renamed == {"id": shop["id"], "name": "Сборка", "former_names": ["Цех 2"]}
    old = {"gauge": fit("P-3").number, "holder": "Иванов ИИ", "shop": "Цех 2"}
    loan = api.post("/api/v1/loans/", old, format="json").json()
    assert (loan["holder"], loan["shop"]) == ("Иванов И.И.", "Сборка")


def test_lists_take_no_more_queries_with_more_rows(fit, issue, client_as):
    client = client_as("manager")

    def queries(serials):
        for serial in serials:
            issue(fit(f"P-{serial}", f"Цех {serial}"), f"Setter {serial}")
            issue(fit(f"Q-{serial}", "Цех 1"), "Setter 1")
        pages = [
            shop_listed("Цех 1").get_absolute_url(),
            Holder.objects.get(name="Setter 1").get_absolute_url(),
        ]
        with CaptureQueriesContext(connection) as made:
            for path in (*pages, "/shops/", "/holders/", "/api/v1/shops/", "/api/v1/holders/"):
                assert client.get(path).status_code == 200
        return sum("delivery_heartbeat" not in query["sql"] for query in made)

    queries([1])
    assert queries([2]) == queries([3, 4, 5])


@pytest.mark.django_db(transaction=True)
def test_issues_during_a_rename_all_end_under_the_new_name(fit, issue, manager):
    gauges, shop = [fit(f"P-{serial}", "Цех 2") for serial in range(4)], shop_listed("Цех 2")

    def work(index):
        if index == 4:
            return entry_rename(actor=manager, entry=shop, name="Сборка")
        return issue(gauges[index], shop="Цех 2" if index % 2 else "")

    assert [each for each in at_once(5, work) if isinstance(each, Exception)] == []
    assert list(Loan.objects.values_list("shop", "gauge__location")) == [("Сборка", "Сборка")] * 4
