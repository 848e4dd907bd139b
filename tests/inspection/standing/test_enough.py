"""A pass rests on enough: the right plugs, fit ones, possible values and a full incoming inspection."""

import pytest

from inspection.laboratory_settings.services import rules_change
from tests.inspection.documents.conftest import printed  # noqa: F401
from tests.inspection.exchange.conftest import load  # noqa: F401
from tests.inspection.standing.laboratory import ALL_PLUGS, GOOD, THREAD, WEAR_PLUG

# M10-6g, wear plug 6: 8.994 − 0.008 + 0.021 = 9.007 ± 0.0055.
TRUE_PLUG, WORN_PLUG = {"6": "9.007"}, {"6": "8.990"}


@pytest.fixture
def ring(lab):
    return lab.register("R", "M10-6g", elements=["1"])


@pytest.fixture
def wear_plug(lab, ring):
    lab.record(ring, plugs=ALL_PLUGS, date="2026-01-10")
    lab.record(lab.register("KI-1", "M10-6g", elements=["6"]), TRUE_PLUG, date="2026-02-01")
    return "KI-1"


@pytest.mark.parametrize("past", ["none", "too small", "repaired"])
def test_the_wear_plug_alone_does_not_vouch_for_a_ring_without_a_full_pass(lab, ring, past):
    if past == "too small":
        lab.record(ring, plugs={"2": False})
    if past == "repaired":
        lab.record(ring, plugs=ALL_PLUGS)
        lab.move(ring, "repair", "repaired")
    record = lab.record(ring, plugs=WEAR_PLUG)
    assert (record["verdict"], record["passed"], lab.gets_out(ring)) == ("usable", False, False)
    assert "КПР-ПР" in lab.try_decide(record).text
    assert lab.try_release(ring).status_code == 409
    lab.record(ring, plugs=ALL_PLUGS)
    lab.try_release(ring)
    assert lab.gets_out(ring)


@pytest.mark.parametrize("full", [{"plugs": ALL_PLUGS}, {"values": {"1": "8.986"}}])
def test_it_serves_for_as_long_as_a_full_pass_stands(lab, ring, full):
    first = lab.record(ring, date="2026-01-10", **full)
    assert lab.record(ring, plugs=WEAR_PLUG)["passed"]
    assert lab.gets_out(ring)
    lab.void(first)
    assert (lab.status(ring), lab.gets_out(ring)) == ("awaiting-inspection", False)


def test_it_serves_after_carried_dates(lab, load):  # noqa: F811
    load("number,designation,elements,last inspection\nR,M10-6g,1,2026-03-17")
    lab.record("R", plugs=WEAR_PLUG)
    assert lab.gets_out("R")


def test_a_record_and_its_protocol_name_the_plug(lab, ring, wear_plug, printed):  # noqa: F811
    record = lab.record(ring, plugs=WEAR_PLUG, named={"6": "ki-1"})
    assert (record["checks"][0]["gauge"], record["passed"]) == ("KI-1", True)
    text = printed(f"/inspections/{record['id']}/protocol/").text
    assert "KI-1 valid until 1 Feb 2027" in text
    assert "check plug КПР-ПР (2)" in text.partition("Not checked")[2]


def test_an_unnamed_plug_is_named_only_if_there_is_no_other(lab, ring, wear_plug):
    assert lab.record(ring, plugs=WEAR_PLUG)["checks"][0]["gauge"] == "KI-1"
    lab.register("KI-2", "M10-6g-L", elements=["6"])
    record = lab.record(ring, plugs=WEAR_PLUG)
    assert (record["checks"][0]["gauge"], record["passed"]) == (None, True)


@pytest.mark.parametrize(
    ("designation", "element"), [("M10-6g", "3"), ("M10-6h", "6"), ("M10-6g-LH", "6"), ("M10x1-6g", "6")]
)
def test_a_wrong_plug_is_refused_by_name(lab, ring, designation, element):
    lab.register("OTHER", designation, elements=[element])
    assert "OTHER is not a check plug" in lab.try_record(ring, plugs=WEAR_PLUG, named={"6": "OTHER"}).text


@pytest.mark.parametrize("state", ["block", "write-off", "lose", "worn", "overdue"])
def test_an_unfit_plug_is_refused_by_name_and_a_pass_without_a_fit_one_is_held(
    lab, ring, wear_plug, state, time_machine
):
    if state == "overdue":
        time_machine.move_to("2027-02-02 09:00 +0000")
    elif state == "worn":
        lab.record(wear_plug, WORN_PLUG)
    else:
        lab.move(wear_plug, state)
    assert "KI-1 cannot be used" in lab.try_record(ring, plugs=WEAR_PLUG, named={"6": wear_plug}).text
    held = lab.record(ring, plugs=WEAR_PLUG)
    assert ("KI-1" in held["holds"][0]["message"], lab.gets_out(ring)) == (True, False)
    lab.try_decide(held)
    assert lab.gets_out(ring)


def test_a_plug_served_until_the_day_it_was_stopped(lab, ring, wear_plug, time_machine):
    time_machine.move_to("2026-09-05 09:00 +0000")
    lab.move(wear_plug, "block")
    assert lab.record(ring, plugs=WEAR_PLUG, named={"6": wear_plug}, date="2026-09-04")["passed"]


def test_a_failed_plugs_review_and_notice_list_the_rings_that_it_passed(lab, ring, wear_plug, printed):  # noqa: F811
    lab.record(lab.register("KI-2", "M10-6g", elements=["6"]), TRUE_PLUG)
    for number, plug in {"R-ITS": "KI-1", "R-OTHERS": "KI-2", "R-UNKNOWN": None}.items():
        lab.record(lab.register(number, "M10-6g", elements=["1"]), plugs=ALL_PLUGS, named={"6": plug})
    failure = lab.record(wear_plug, WORN_PLUG)
    rings = lab.get(f"reviews/{failure['id']}/")["rings"]
    assert [(each["gauge"], each["names_the_plug"]) for each in rings] == [
        ("R-ITS", True),
        ("R-UNKNOWN", False),
    ]
    assert "R-ITS" in printed(f"/inspections/{failure['id']}/notice/").text


@pytest.mark.parametrize(
    ("designation", "element", "value", "code"),
    [
        ("keyway-plug 25H7 8JS9", "PLUG/symmetry", "-0.5", "impossible"),
        ("M10-6g", "7/runout", "-0.05", "impossible"),
        ("M10-6H", "21/minor", "-8", "impossible"),
        ("M10-6H", "21/minor", "0.81", "implausible"),
        ("M10-6H", "21/minor", "0", "implausible"),
        ("M10-6g", "1/major", "1009", "implausible"),
        ("M10-6g", "1/major", "100.9", "implausible"),
        ("M10-6H", "21/length", "1200", "implausible"),
    ],
)
def test_a_value_far_out_on_the_open_side_is_queried(lab, designation, element, value, code):
    lab.register("G", designation, elements=[element.partition("/")[0]])
    assert f'"{code}"' in lab.try_record("G", {element: value}, damage="so that it is complete").text


def test_ordinary_values_on_the_open_side_are_taken(lab):
    values = THREAD | {"21/minor": "7.2", "21/length": "24", "21/r2": "0"}
    assert lab.record(lab.register("T", "M10-6H"), values)["passed"]


def test_a_plug_does_not_screw_through_in_no_turns(lab, ring):
    checks = [{"element": "1", "plug": "2", "enters": True, "turns": 0}]
    assert "contradict" in lab.try_record(ring, checks=checks).text


@pytest.mark.parametrize("conditions", [{"temperature_c": 45}, {"humidity": 100}, {"temperature_c": 2}])
def test_implausible_conditions_are_queried_until_confirmed(lab, conditions):
    lab.register("P")
    assert '"implausible"' in lab.try_record("P", GOOD, conditions=conditions).text
    assert lab.record("P", GOOD, conditions=conditions | {"confirmed": True})["conditions"]["confirmed"]


@pytest.mark.parametrize(
    "words",
    [
        "нет",
        "Нет.",
        "-",
        "—",
        "none",
        "No damage",
        "n/a",
        "повреждений нет",
        "без замечаний",
        "не обнаружено",
    ],
)
def test_words_for_no_damage_are_no_damage(lab, words):
    record = lab.record(lab.register("P"), GOOD, damage=words)
    assert (record["verdict"], record["damage"], lab.alerts("P")) == ("new-conforming", "", [])


@pytest.mark.parametrize("words", ["нет зуба", "no handle", "без ручки", "none, but cracked", "- скол", "да"])
def test_damage_that_starts_like_them_is_damage(lab, words):
    assert lab.record(lab.register("P"), GOOD, damage=words)["verdict"] == "rejected"


def test_a_laboratory_can_require_a_full_incoming_inspection(lab, manager):
    lab.register("T", "M10-6H", elements=["21"])
    rules_change(actor=manager, requires_full_incoming=True)
    main = {"21": "9.038"}
    assert "flank" in lab.try_record("T", main, kind="incoming").text
    assert [hold["cause"] for hold in lab.record("T", main)["holds"]] == ["no-full-incoming"]
    assert [hold["cause"] for hold in lab.record("T", main)["holds"]] == ["no-full-incoming"]
    full = main | {"21/major": "10.01", "21/flank_angle": "-4", "21/pitch_deviation": "0.002"}
    assert lab.record("T", full, kind="incoming")["passed"]
    assert lab.record("T", main)["passed"]
