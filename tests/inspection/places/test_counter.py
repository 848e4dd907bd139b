import pytest

from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.directory.models import Badge, Holder
from gaugetrack.directory.selectors import holder_by_scan
from gaugetrack.registry.models import Loan
from inspection.places.badges import badge_add, badge_remove


@pytest.fixture
def store(client_as):
    return client_as("storekeeper")


@pytest.mark.parametrize("saved", ["TN/17", "ЕТ.17"])
@pytest.mark.parametrize("scanned", ["TN/17", "ЕТ.17"])
def test_a_badge_names_its_holder_under_either_layout(fit, store, storekeeper, saved, scanned):
    badge_add(actor=storekeeper, code=saved, holder="Иванов И.И.")
    page = store.post(f"/store/{fit('P-1').pk}/issue/", {"holder": scanned}, follow=True)
    assert "issued to Иванов И.И." in page.text


def test_a_badge_scanned_first_shows_what_is_held_and_starts_an_issue(fit, issue, store, storekeeper):
    held = fit("P-1")
    issue(held)
    fit("P-2"), fit("P-3")
    badge_add(actor=storekeeper, code="004512", holder="Иванов И.И.")
    own_page = store.post("/store/", {"number": "004512"}).url
    assert ">P-1<" in store.get(own_page).text
    assert store.post(own_page, {"number": "P-1"}).url == f"/store/{held.pk}/return/"
    counter = store.post(own_page, {"number": "P-2"}).url
    for page in (store.get(counter), store.post(counter, {"holder": "P-3"})):
        assert page.context["form"]["holder"].value() == "Иванов И.И."


def test_an_unknown_badge_is_named_there_and_then(store):
    assert "If “004512” is a badge" in store.post("/store/", {"number": "004512"}).text
    named = store.post("/badges/add/", {"code": "004512", "holder": "Иванов И.И."})
    assert (
        named.url
        == store.post("/store/", {"number": "004512"}).url
        == Holder.objects.get().get_absolute_url()
    )


def test_what_went_to_a_bare_code_passes_to_its_holder(fit, store):
    page = store.post(f"/store/{fit('P-1').pk}/issue/", {"holder": "004512"}, follow=True)
    assert "If “004512” is a badge" in page.text
    store.post("/badges/add/", {"code": "004512", "holder": "Иванов И.И."})
    assert Loan.objects.values_list("holder", "gauge__holder").get() == ("Иванов И.И.", "Иванов И.И.")


def test_a_removed_badge_can_go_to_somebody_else(fit, issue, storekeeper):
    issue(fit("P-1"), "004512")
    badge = badge_add(actor=storekeeper, code="004512", holder="Иванов И.И.")
    with pytest.raises(Conflict, match="already stands for Иванов"):
        badge_add(actor=storekeeper, code="004512", holder="Петров П.П.")
    badge_remove(actor=storekeeper, badge=badge)
    badge_add(actor=storekeeper, code="004512", holder="Петров П.П.")
    assert (holder_by_scan("004512").name, Loan.objects.get().holder) == ("Петров П.П.", "Иванов И.И.")


@pytest.mark.parametrize(
    ("code", "holder", "cause"),
    [
        ("З-1", "Петров", "not a badge"),
        ("T-1", "P-1", "not a holder"),
        ("T-1", "Е-1", "Type the name"),
        ("Иванов И.И.", "Петров", "already stands for"),
    ],
)
def test_what_is_no_badge(fit, issue, storekeeper, code, holder, cause):
    issue(fit("P-1"))
    with pytest.raises(Refusal, match=cause):
        badge_add(actor=storekeeper, code=code, holder=holder)
    assert (Badge.objects.count(), Holder.objects.count()) == (0, 1)


def test_the_api_takes_no_gauge_for_a_holder_under_either_layout(fit, api_as):
    fit("P-1"), fit("P-2")
    refused = api_as("storekeeper").post("/api/v1/loans/", {"gauge": "P-1", "holder": "З-2"}, format="json")
    assert "not a holder" in refused.text


@pytest.mark.parametrize("scan", ["1042", "P-1", "З-1", "004512"])
def test_a_scan_is_not_a_count(fit, issue, store, storekeeper, scan):
    fit("1042")
    badge_add(actor=storekeeper, code="004512", holder="Иванов И.И.")
    loan = issue(fit("P-1"))
    page = store.post(f"/store/{loan.gauge_id}/return/", {"gaugings": scan})
    assert "not a count" in page.text
    assert not page.context["form"]["gaugings"].value()
    assert Loan.objects.get().returned_at is None


@pytest.mark.parametrize(
    ("sent", "count"), [({"gaugings": "", "count": "1042"}, 1042), ({"gaugings": "300"}, 300)]
)
def test_a_count_is_saved(fit, issue, store, sent, count):
    store.post(f"/store/{issue(fit('1042')).gauge_id}/return/", sent)
    assert Loan.objects.get().gaugings == count
