import html
import re
from datetime import date, timedelta

import pytest
from django.db import OperationalError
from django.utils.html import strip_tags

from gaugetrack.registry.models import Gauge, Move
from gaugetrack.registry.own_fields.services import own_field_add
from inspection.bulk import changes
from inspection.bulk.models import Run
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.outside.models import Batch
from inspection.schedule.services import gauge_set_interval


def column(name):
    return list(Gauge.objects.order_by("number").values_list(name, flat=True))


def card(response, name):
    """The words of one card, which ends at the first closing tag that is not indented."""
    found = re.search(rf'id="{name}">(.*?)\n</div>', response.text, re.DOTALL)
    return " ".join(strip_tags(found[1].replace("><", "> <")).split()) if found else ""


def numbers_in(response, name):
    return sorted(set(re.findall(r"G-\d+", card(response, name))))


@pytest.mark.parametrize(
    ("role", "offered"),
    [
        ("viewer", ""),
        ("storekeeper", "send-outside to-laboratory block lose find"),
        ("technician", "move-to-shop set-fields send-outside to-laboratory block repair repaired lose find"),
    ],
)
def test_the_bar_offers_a_role_its_own_actions(client_as, plug, role, offered):
    bar = re.search(r'<form id="bulk".*?</form>', client_as(role).get("/gauges/").text, re.DOTALL)[0]
    names = re.findall(r'<option value="([^"]+)"', bar)
    assert [name for name in names if not name.startswith("print-")] == offered.split()
    assert "print-labels" in names


def test_a_page_is_closed_to_a_role_without_the_right(action_page, plug):
    page = action_page("write-off", [plug], role="technician")
    assert (page.open().status_code, page.preview(reason="Old").status_code) == (403, 403)


def test_the_preview_names_what_changes_and_what_cannot(action_page, stored, manager):
    gauge_issue(actor=manager, gauge=stored[1], holder="Setter")

    preview = action_page("write-off", stored[:3]).preview(reason="Obsolete part")

    assert "is not possible for gauge G-2. Its status is: Issued." in card(preview, "refused")
    assert numbers_in(preview, "changed") == ["G-1", "G-3"]
    assert "In store Written off" in card(preview, "changed")
    assert column("status") == ["in-store", "issued", "in-store", "in-store", "in-store"]
    assert not Run.objects.exists()


def test_only_what_was_previewed_is_applied(action_page, stored, manager, add_gauge):
    gauge_issue(actor=manager, gauge=stored[1], holder="Setter")
    page = action_page("write-off", matching="location=Shop+1&status=&page=2&ordering=-number")
    page.preview(reason="Shop closed")
    add_gauge(location="Shop 1")
    gauge_return(actor=manager, gauge=stored[1])
    gauge_issue(actor=manager, gauge=stored[3], holder="Turner")

    result = page.confirm()

    off = "written-off"
    assert column("status") == [off, "in-store", off, "issued", off, "awaiting-inspection"]
    assert numbers_in(result, "refused") == ["G-2", "G-4"]
    assert numbers_in(result, "done") == ["G-1", "G-3", "G-5"]


def test_everything_is_what_the_register_lists(action_page, client_as, stored, manager):
    gauge_move(actor=manager, gauge=stored[0], action="write-off", reason="Old")
    for query, listed in (("", ["G-2", "G-3", "G-4", "G-5"]), ("status=written-off", ["G-1"])):
        register = client_as("manager").get(f"/gauges/?{query}").text
        assert re.findall(r">(G-\d)</a>", register) == listed
        carried = html.unescape(re.search(r'name="filter" value="([^"]*)"', register)[1])
        preview = action_page("set-fields", matching=carried).preview(field="maker", value="Supplier B")
        assert numbers_in(preview, "changed") == listed


@pytest.mark.parametrize(
    "query", ["status=scrap", "shop=Shop+9", "failed=perhaps", "due_until=soon", "ids=x"]
)
def test_a_filter_that_is_not_understood_chooses_nothing(action_page, plug, query):
    page = action_page("write-off", matching=query)
    for response in (page.open(), page.preview(reason="Old")):
        assert response.redirect_chain == [(f"/gauges/?{query}", 302)]
        assert "was not understood, so no gauge is chosen" in response.text


@pytest.mark.parametrize(
    ("query", "cause"),
    [
        ("action=block", "No gauge is chosen."),
        ("action=block&all=1", "No gauge is chosen."),
        ("action=block&run=77", "No gauge is chosen."),
        ("action=block&all=1&filter=location%3DNowhere", "No gauge is chosen."),
        ("action=block&ids=x", "The list of gauges is damaged."),
        ("action=block&ids=999999", "The list of gauges is damaged."),
        ("action=issue&all=1&filter=", "Choose what to do"),
    ],
)
def test_a_bad_choice_leads_back_to_the_register(client_as, plug, query, cause):
    assert cause in client_as("manager").get(f"/gauges/bulk/?{query}", follow=True).text


def test_more_gauges_than_a_form_has_fields(action_page, stored, settings):
    settings.DATA_UPLOAD_MAX_NUMBER_FIELDS = 4
    page = action_page("to-laboratory", matching="location=Shop+1")
    page.preview(reason="")
    page.confirm()
    assert column("status") == ["in-laboratory"] * 5


def test_a_resent_confirmation_does_nothing_more(action_page, stored, inspect):
    page = action_page("to-laboratory", matching="status=in-store")
    page.preview()
    first = page.confirm()
    assert page.confirm().redirect_chain == first.redirect_chain
    inspect(stored[0])

    assert "Gauges changed 5" in card(page.confirm(), "summary")
    assert column("status") == ["in-store", *["in-laboratory"] * 4]


def test_values_retyped_after_the_preview_are_previewed_first(action_page, stored):
    page = action_page("move-to-shop", stored)
    page.preview(location="Shop 2")
    response = page.confirm(location="Shop 3")
    assert "the preview was out of date" in response.text
    assert "Shop 1 Shop 3" in card(response, "changed")
    assert column("location") == ["Shop 1"] * 5


def test_a_preview_serves_for_an_hour_and_for_its_own_action(action_page, stored, time_machine):
    page, other = action_page("block", stored), action_page("lose", stored)
    page.preview(reason="Dropped")
    other.typed, other.ticket = page.typed, page.ticket
    assert "the preview was out of date" in other.confirm().text
    time_machine.shift(timedelta(minutes=61))
    assert "the preview was out of date" in page.confirm().text
    assert column("status") == ["in-store"] * 5


def test_an_action_that_was_cut_short_is_carried_on(action_page, stored, monkeypatch, client_as):
    def failing_at_the_fourth(*, gauge, **arguments):
        if gauge.number == "G-4":
            raise OperationalError("The power went.")
        return gauge_move(gauge=gauge, **arguments)

    monkeypatch.setattr("inspection.bulk.services.STINT_SECONDS", 60)
    page = action_page("write-off", stored)
    page.preview(reason="Old")
    with monkeypatch.context() as patch:
        patch.setattr(changes, "gauge_move", failing_at_the_fourth)
        with pytest.raises(OperationalError):
            page.confirm()
    url = Run.objects.get().get_absolute_url()
    assert column("status") == [*["written-off"] * 2, *["in-store"] * 3]
    assert "Still to do 3" in card(client_as("manager").get(url), "summary")
    assert client_as("technician").post(url).status_code == 403

    assert "Gauges changed 5" in card(client_as("manager").post(url, follow=True), "summary")
    assert Move.objects.filter(action="write-off").count() == 5


def test_a_new_shop_is_pointed_out_and_a_known_one_keeps_its_spelling(action_page, stored, add_gauge):
    add_gauge(location="Цех 2")
    page = action_page("move-to-shop", [*stored[:1], *Gauge.objects.filter(number="G-6")])
    assert "“Цех 22” is not in the list of shops yet" in page.preview(location="Цех 22").text

    preview = page.preview(location="цех №2")
    assert "is not in the list" not in preview.text
    assert numbers_in(preview, "unchanged") == ["G-6"]
    page.confirm()
    assert column("location")[0] == "Цех 2"


def test_terms_left_empty_stay_and_a_tick_restores_the_default(action_page, plug, inspect, manager):
    inspect(plug, on="2026-01-10")
    gauge_set_interval(actor=manager, gauge=plug, policy="month-end", gaugings_limit=500)
    page = action_page("set-terms", [plug])

    assert "Will become overdue 1" in card(page.preview(interval_months="6"), "summary")
    page.confirm()
    assert (column("due_date"), column("gaugings_limit")) == ([date(2026, 7, 31)], [500])

    preview = page.preview(default_interval_months="on", policy="default")
    assert "Will no longer be overdue 1" in card(preview, "summary")
    page.confirm()
    assert (column("due_date"), column("gaugings_limit")) == ([date(2027, 1, 10)], [500])


def test_a_field_is_cleared_only_when_asked(action_page, plug, manager):
    key = own_field_add(actor=manager, name="Bought", kind="date").key
    page = action_page("set-fields", [plug])
    assert "“soon” is not a date" in page.preview(field=key, value="soon").text
    page.preview(field=key, value="02.03.2026")
    page.confirm()
    assert column("own_values") == [{key: "2026-03-02"}]

    assert "Either type a value or tick" in page.preview(field=key, value="").text
    page.preview(field=key, clears="on")
    page.confirm()
    assert column("own_values") == [{}]


@pytest.mark.parametrize(
    ("action", "typed", "cause"),
    [
        ("set-terms", {"reason": "Kept words"}, "Give at least one term"),
        ("set-terms", {"reason": "Kept words", "interval_months": "500"}, "from 1 to 120 months"),
        (
            "set-terms",
            {"reason": "Kept words", "gaugings_limit": "5", "default_gaugings_limit": "on"},
            "Either",
        ),
        ("set-fields", {"value": "Kept words", "field": "number"}, "Select a valid choice"),
        ("send-outside", {"laboratory": "Kept words", "due_back": "2026-09-01"}, "cannot be in the past"),
    ],
)
def test_a_bad_value_is_explained_and_what_was_typed_is_kept(action_page, plug, today, action, typed, cause):
    page = action_page(action, [plug])
    shown = page.preview(**typed).text
    assert (cause in shown, 'value="Kept words"' in shown, page.ticket) == (True, True, None)


def test_sending_outside_leads_to_the_batch(action_page, stored):
    page = action_page("send-outside", stored, role="storekeeper")
    page.preview(laboratory="Regional centre", due_back="2026-10-01")
    assert not Batch.objects.exists()
    result = page.confirm()
    assert f'href="{Batch.objects.get().get_absolute_url()}"' in result.text


def test_no_batch_is_left_if_every_gauge_is_refused_after_the_preview(action_page, plug, manager, today):
    page = action_page("send-outside", [plug])
    page.preview(laboratory="Regional centre", due_back="2026-10-01")
    gauge_move(actor=manager, gauge=plug, action="lose", reason="Not found")
    assert "P-1" in card(page.confirm(), "refused")
    assert not Batch.objects.exists()
