"""Limits here are worked by hand from GOST 24853; none comes from the code under test."""

from decimal import Decimal

import pytest

from gaugetrack.common.errors import Refusal
from gaugetrack.registry.services import limits_for
from inspection.judging.assessment import assess
from inspection.judging.judge import judge
from inspection.judging.readings import Reading

NEW, USABLE, WORN, REJECTED = "new-conforming", "usable", "worn-out", "rejected"
STEP = Decimal("0.0001")


def readings(**values):
    return [
        Reading(code, "size", Decimal(value)) for code, texts in values.items() for value in texts.split()
    ]


@pytest.mark.parametrize(
    ("designation", "code", "limit", "below", "on", "above"),
    [
        ("25H7", "GO", "24.997", WORN, USABLE, USABLE),
        ("25H7", "GO", "25.001", USABLE, NEW, NEW),
        ("25H7", "GO", "25.005", NEW, NEW, REJECTED),
        ("25H7", "NOGO", "25.019", WORN, NEW, NEW),
        ("25H7", "NOGO", "25.023", NEW, NEW, REJECTED),
        ("40f7", "GO", "39.9695", REJECTED, NEW, NEW),
        ("40f7", "GO", "39.9735", NEW, NEW, USABLE),
        ("40f7", "GO", "39.978", USABLE, USABLE, WORN),
        ("40f7", "NOGO", "39.948", REJECTED, NEW, NEW),
        ("40f7", "NOGO", "39.952", NEW, NEW, WORN),
    ],
)
def test_on_each_limit_and_a_tenth_of_a_micrometre_either_side(designation, code, limit, below, on, above):
    limits = limits_for(designation, [code])
    values = [Decimal(limit) + offset for offset in (-STEP, 0, STEP)]
    assert [judge(limits, Reading(code, "size", value)).verdict for value in values] == [below, on, above]


def test_a_feature_that_does_not_wear_is_rejected_on_both_sides():
    limits = limits_for("40f7", ["K-NOGO"])
    for value in ("39.94", "39.96"):
        assert judge(limits, Reading("K-NOGO", "size", Decimal(value))).verdict == REJECTED


def test_digits_beyond_the_fourth_are_not_rounded_onto_a_limit():
    assert assess(limits_for("25H7"), readings(GO="24.996999")).verdict == WORN


@pytest.mark.parametrize(
    ("go", "nogo", "verdict"),
    [
        ("25.003 25.003 24.9969", "25.021", WORN),
        ("25.006 24.996", "25.021", WORN),
        ("25.003 24.999", "25.024", REJECTED),
        ("25.003 24.999", "25.021", USABLE),
        ("25.001 25.005", "25.019 25.023", NEW),
    ],
)
def test_the_worst_reading_decides(go, nogo, verdict):
    assert assess(limits_for("25H7"), readings(GO=go, NOGO=nogo)).verdict == verdict


@pytest.mark.parametrize(
    ("designation", "go", "nogo", "used"),
    [
        ("25H7", "25.004", "25.021", "0"),
        ("25H7", "25.003 24.999", "25.021", "0.5"),
        ("25H7", "24.997", "25.021", "1"),
        ("25H7", "24.996", "25.021", "1.25"),
        ("40f7", "39.975", "39.95", "0.3333"),
    ],
)
def test_wear_used_runs_from_the_new_zone_to_the_wear_limit(designation, go, nogo, used):
    assert assess(limits_for(designation), readings(GO=go, NOGO=nogo)).wear_used == Decimal(used)


def test_a_pass_needs_both_ends_but_one_bad_end_fails():
    with pytest.raises(Refusal, match="Missing: NOGO"):
        assess(limits_for("25H7"), readings(GO="25.003"))
    assert assess(limits_for("25H7"), readings(GO="24.99")).verdict == WORN


def test_damage_rejects_even_without_readings_and_wear_outranks_it():
    assert assess(limits_for("25H7"), [], damage="rust").verdict == REJECTED
    assert assess(limits_for("25H7"), readings(GO="24.99"), damage="rust").verdict == WORN


def test_incoming_inspection_accepts_only_a_new_gauge():
    limits = limits_for("25H7")
    assert assess(limits, readings(GO="25.001", NOGO="25.021"), incoming=True).verdict == NEW
    assert assess(limits, readings(GO="25.0009", NOGO="25.021"), incoming=True).verdict == REJECTED


def test_findings_name_the_worst_value_on_each_side():
    findings = assess(limits_for("25H7"), readings(GO="24.9969 24.996 25.006", NOGO="25.018")).findings
    assert list(map(str, findings)) == [
        "GO, Size: 24.9960 is past the wear limit 24.9970.",
        "GO, Size: 25.0060 is above the largest allowed, 25.0050.",
        "NOGO, Size: 25.0180 is below the smallest allowed, 25.0190.",
    ]


@pytest.mark.parametrize(
    ("value", "cause"),
    [
        ("0.98437", "inches"),
        ("635.08", "taken for inches"),
        ("25003", "micrometres"),
        ("250.03", "decimal point"),
        ("-25.003", "sign"),
        ("0.003", "deviation"),
        ("40.003", "right gauge"),
    ],
)
def test_an_implausible_value_is_refused_with_its_likely_cause(value, cause):
    with pytest.raises(Refusal, match=cause):
        assess(limits_for("25H7"), readings(GO=value))


def test_a_value_a_millimetre_off_is_still_judged():
    assert assess(limits_for("25H7"), readings(GO="23.997")).verdict == WORN


def test_zero_is_implausible_even_for_a_tiny_gauge():
    with pytest.raises(Refusal, match="implausible"):
        assess(limits_for("0.8H7"), readings(GO="0"))


def test_a_confirmed_implausible_value_is_judged_and_marked():
    judged = judge(limits_for("25H7"), Reading("GO", "size", Decimal(20), confirmed=True))
    assert (judged.verdict, judged.reading.confirmed) == (WORN, True)


def test_an_element_or_feature_that_the_gauge_lacks_is_named():
    with pytest.raises(Refusal, match=r"no element “NOGO”\. It has: GO"):
        judge(limits_for("25H7 ПР"), Reading("NOGO", "size", Decimal(25)))
    with pytest.raises(Refusal, match="no feature “major”"):
        judge(limits_for("25H7"), Reading("GO", "major", Decimal(25)))


def test_russian_codes_are_understood():
    assert judge(limits_for("25H7"), Reading("не", "", Decimal("25.02"))).reading.element == "NOGO"


def test_no_verdict_rests_on_an_unconfirmed_figure():
    with pytest.raises(Refusal, match="unconfirmed"):
        judge(limits_for("25v7"), Reading("GO", "size", Decimal("25.07")))
