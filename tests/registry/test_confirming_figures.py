"""25v7: ei +55 µm, IT7 21, Z1 3, H1 4. GO is new from 25.071 to 25.075, NOGO from 25.053 to 25.057."""

from dataclasses import replace
from decimal import Decimal

import pytest
from django.core.exceptions import PermissionDenied

from gaugetrack.audit.models import AuditEntry
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.database.models import PermanentRowError
from gaugetrack.registry.figures.selectors import awaited_figures
from gaugetrack.registry.figures.services import figure_confirm
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import limit_set_stored
from inspection.records.services import inspection_void
from standards.catalogue import FAMILIES, derive_limits
from standards.web.models import Confirmation

V = "iso286/v/24-30"
HP = "gost24853/Hp/9/18-30"
API = "/api/v1/confirmations/"
PAGE = f"/figures/confirm/?key={V}&designation=25v7"


@pytest.fixture
def confirm(manager):
    def run(value, key=V, **more):
        fields = {"actor": manager, "source": "GOST 25346, table 2", **more}
        return figure_confirm(key=key, value=Decimal(value), **fields)

    return run


def zone(gauge, code="GO"):
    gauge.refresh_from_db()
    feature = gauge.limits.element(code).features[0]
    return feature.new_min, feature.new_max


def between(low, high):
    return Decimal(low), Decimal(high)


def test_one_confirmation_frees_every_gauge_that_uses_the_figure(add_gauge, confirm, inspect):
    snap, hole, other = add_gauge("25v7"), add_gauge("28V8"), add_gauge("40v7")
    with pytest.raises(Refusal, match="unconfirmed"):
        inspect(snap, "25.073", "25.055")
    assert confirm("55").refrozen == [snap, hole]
    assert inspect(snap, "25.073", "25.055").verdict == "new-conforming"
    assert [row.first_gauges for row in awaited_figures()] == [[other]]
    assert AuditEntry.objects.filter(action="gauge.refreeze").count() == 2
    assert AuditEntry.objects.get(action="figure.confirm").after["source"] == "GOST 25346, table 2"


def test_a_replaced_value_reaches_old_gauges_new_gauges_and_the_route(add_gauge, confirm, api_as):
    old = add_gauge("25v7")
    confirm("57")
    new = add_gauge("25v7")
    assert zone(old) == zone(new) == between("25.073", "25.077")
    assert old.limit_set_id == new.limit_set_id
    shown = api_as("viewer").get("/api/v1/limits/", {"designation": "25v7"}).json()
    assert (shown["unconfirmed"], shown["elements"][0]["features"][0]["new_min"]) == ([], "25.0730")


def test_features_that_do_not_use_the_figure_stay_as_an_earlier_version_froze_them(add_gauge, confirm):
    gauge = add_gauge("25h9", elements=["GO", "K-GO"])
    go, check = gauge.limits.elements
    earlier = replace(go, features=(replace(go.features[0], new_min=Decimal("24.9871")),))
    Gauge.objects.update(limit_set=limit_set_stored(replace(gauge.limits, elements=(earlier, check))))
    confirm("3", HP)
    assert zone(gauge, "K-GO") == between("24.9895", "24.9925")  # 25 − Z1 9 µm ± 1.5 µm
    assert gauge.limits.elements[0] == earlier


def test_a_feature_with_two_figures_waits_for_both(add_gauge, confirm):
    gauge = add_gauge("25v9", elements=["K-GO"])
    confirm("55")
    assert [(row.figure.unconfirmed_key, row.held_up) for row in awaited_figures()] == [(HP, 1)]
    confirm("2.5", HP)
    gauge.refresh_from_db()
    assert not gauge.limits.unconfirmed


@pytest.mark.parametrize(
    ("key", "marking", "value", "cause"),
    [
        (HP, "25h9", "0", "above zero"),
        (HP, "25h9", "-2.5", "above zero"),
        (V, "25v7", "-26000", "has no limits"),
        (V, "25H7", "55", "no unconfirmed figure"),
        (V, "", "55", "No gauge uses"),
    ],
)
def test_an_impossible_value_is_refused_even_after_a_second_look(confirm, key, marking, value, cause):
    with pytest.raises(Refusal, match=cause):
        confirm(value, key, designation=marking, looked_again=True)
    assert not Confirmation.objects.exists()


def test_no_profile_figure_of_a_thread_can_be_made_negative(confirm):
    figures = derive_limits("M12x1.5-6H").unconfirmed
    assert figures
    for figure in figures:
        with pytest.raises(Refusal, match=r"above zero|out of order"):
            confirm(-figure.value, figure.unconfirmed_key, designation="M12x1.5-6H", looked_again=True)


@pytest.mark.parametrize("value", ["0.055", "550", "-55", "66.1"])
def test_a_far_value_needs_a_second_look(confirm, value):
    with pytest.raises(Refusal, match="far from the built-in 55 µm"):
        confirm(value, designation="25v7")
    assert confirm(value, designation="25v7", looked_again=True).confirmation.value == Decimal(value)


def test_it_takes_a_manager_and_a_source(confirm, technician):
    with pytest.raises(PermissionDenied):
        confirm("55", designation="25v7", actor=technician)
    with pytest.raises(Refusal, match="Name the document"):
        confirm("55", designation="25v7", source=" ")


def test_a_confirmation_is_superseded_knowingly_and_never_edited(add_gauge, confirm):
    first = confirm("57", designation="25v7").confirmation
    gauge = add_gauge("25v7")
    with pytest.raises(Conflict, match="already confirmed"):
        confirm("55", reason="Misread")
    with pytest.raises(Refusal, match="what was wrong"):
        confirm("55", supersedes=first.pk)
    assert confirm("55", supersedes=first.pk, reason="Misread").to_reinspect == []
    assert zone(gauge) == between("25.071", "25.075")
    assert [(row.value, row.in_force) for row in Confirmation.objects.order_by("id")] == [
        (57, False),
        (55, True),
    ]
    with pytest.raises(PermanentRowError):
        first.save()


def test_gauges_judged_by_a_superseded_value_are_flagged_until_inspected_again(
    add_gauge, confirm, inspect, manager, client_as
):
    gauge = add_gauge("25v7", number="S-1")
    again = {"supersedes": confirm("57").confirmation.pk, "reason": "Misread"}
    record = inspect(gauge, "25.076", "25.058")
    with pytest.raises(Conflict, match=r"1 \(S-1\)"):
        confirm("55", **again)
    assert (zone(gauge), Confirmation.objects.count()) == (between("25.073", "25.077"), 1)

    confirm("55", will_reinspect=True, **again)
    record.refresh_from_db()
    assert record.limits.element("GO").features[0].new_max == Decimal("25.077")
    assert "Inspect it again" in client_as("viewer").get(gauge.get_absolute_url()).text
    assert "Inspect them again" in client_as("viewer").get("/figures/").text

    inspect(gauge, "25.073", "25.055", on="2026-01-10")
    assert gauge.needs_reinspection
    fresh = inspect(gauge, "25.073", "25.055")
    assert not gauge.needs_reinspection
    inspection_void(actor=manager, record=fresh, reason="Wrong gauge")
    assert gauge.needs_reinspection


def test_correcting_only_the_source_puts_no_verdict_in_doubt(add_gauge, confirm, inspect):
    gauge = add_gauge("25v7")
    first = confirm("55").confirmation
    inspect(gauge, "25.073", "25.055")
    done = confirm("55.0", supersedes=first.pk, reason="Wrong table named")
    assert (done.refrozen, done.to_reinspect) == ([], [])


@pytest.mark.parametrize("marking", [example for family in FAMILIES for example in family.examples])
def test_every_flagged_figure_of_each_family_can_be_confirmed(add_gauge, confirm, marking):
    gauge = add_gauge(marking, elements=[element.code for element in derive_limits(marking).elements])
    sizes = [(each.new_min, each.new_max) for element in gauge.limits.elements for each in element.features]
    for figure in gauge.limits.unconfirmed:
        confirm(figure.value, figure.unconfirmed_key)
    gauge.refresh_from_db()
    assert not gauge.limits.unconfirmed
    assert [
        (each.new_min, each.new_max) for element in gauge.limits.elements for each in element.features
    ] == sizes


def test_the_api_lists_what_is_awaited_and_confirms_it(add_gauge, api_as):
    add_gauge("25v7"), add_gauge("25v7"), add_gauge("26v6")
    (awaited,) = api_as("viewer").get(f"{API}awaited/").json()["results"]
    assert (awaited["key"], awaited["recalled"], awaited["gauge_count"], awaited["held_up"]) == (
        V,
        "55",
        3,
        3,
    )
    body = {"key": V, "value": "55,5", "source": "GOST 25346"}
    assert [api_as(role).post(API, body).status_code for role in ("technician", "manager", "manager")] == [
        403,
        201,
        409,
    ]
    (row,) = api_as("viewer").get(API, {"key": V}).json()["results"]
    assert (row["value"], row["in_force"], row["user_name"]) == ("55.5", True, "manager")


def test_only_managers_are_offered_the_link_and_the_page(add_gauge, client_as):
    url = add_gauge("25v7").get_absolute_url()
    assert "/figures/confirm/?key=iso286" in client_as("manager").get(url).text
    assert "/figures/confirm/" not in client_as("technician").get(url).text
    assert client_as("technician").get(PAGE).status_code == 403


def test_the_page_asks_for_a_second_look_only_when_one_is_needed(client_as):
    client, typed = client_as("manager"), {"value": "5,5", "source": "<b>GOST"}
    assert "I have looked again" not in client.get(PAGE).text
    assert "I have looked again" in client.post(PAGE, typed).text
    assert "&lt;b&gt;GOST" in client.post(PAGE, {**typed, "looked_again": "on"}, follow=True).text
    assert "already confirmed" in client.post(PAGE, typed).text
    assert "What was wrong" in client.get(f"/figures/confirm/?key={V}").text


@pytest.mark.parametrize("query", [{}, {"key": "\0"}, {"key": V, "designation": "25H5"}])
def test_a_link_to_no_figure_leads_to_the_list(client_as, query):
    assert client_as("manager").get("/figures/confirm/", query).url == "/figures/"
