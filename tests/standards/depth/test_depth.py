import csv
from dataclasses import replace
from decimal import Decimal
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.catalogue import derive_limits
from standards.limits import DesignationError, IncompleteDesignation
from standards.notation import drawing_size

PRINTED = list(csv.DictReader((Path(__file__).parent / "data/gost2534_tables.csv").read_text().splitlines()))


def sides(marking):
    return [element.feature("size") for element in derive_limits(marking).elements]


def figures(side):
    return [side.new_max, side.new_min, side.wear_limit]


@pytest.mark.parametrize("table", range(1, 19))
def test_every_cell_of_the_table_is_reproduced_at_both_ends_of_its_range(table):
    rows = [row for row in PRINTED if row["table"] == str(table)]
    assert len(rows) == 13
    for row in rows:
        for grade in row["grades"].split():
            for nominal in (Decimal(row["over_mm"]) + Decimal("0.01"), Decimal(row["up_to_mm"])):
                larger, smaller = sides(f"depth {nominal}H{grade} scheme={row['scheme']}")
                for name, side, limit in (("max", larger, larger.workpiece.high), ("min", smaller, nominal)):
                    printed = [Decimal(row[f"{name}_{cell}"]) for cell in ("upper", "lower", "worn")]
                    assert [(size - limit) * 1000 for size in figures(side)] == printed, row
                    assert (side.new_max - side.new_min) * 1000 == Decimal(row["tolerance"])
                    assert side.wears == ("down" if printed[2] < printed[1] else "up")
                    assert [derivation.result for derivation in side.derivations] == figures(side)
                    assert f"table {table}," in str(side.derivations[0].source)


@pytest.mark.parametrize(
    ("marking", "larger", "smaller"),
    [
        ("depth 50h11 scheme=1", "50 49.989 49.972", "49.868 49.857 49.84"),
        ("depth 8H14 scheme=2", "8.339 8.324 8.36", "8.015 8.0 8.036"),
        ("depth 300Js16 scheme=3", "301.46 301.408 301.334", "298.592 298.54 298.666"),
        ("depth 100 ±0.2 scheme=3", "100.2 100.185 100.164", "99.815 99.8 99.836"),
    ],
)
def test_the_examples_of_the_annex(marking, larger, smaller):
    assert list(map(figures, sides(marking))) == [
        list(map(Decimal, side.split())) for side in (larger, smaller)
    ]


@pytest.mark.parametrize(("tolerance", "gauge_tolerance"), [("0.445", "0.015"), ("0.446", "0.035")])
def test_a_tolerance_midway_between_two_grades_takes_the_finer(tolerance, gauge_tolerance):
    side, _ = sides(f"depth 100 +{tolerance} scheme=1")  # IT12 is 0.35 and IT13 is 0.54.
    assert side.new_max - side.new_min == Decimal(gauge_tolerance)


def test_a_drawing_gives_the_size_from_which_each_side_wears_away():
    drawn = [str(drawing_size(side)) for side in sides("depth 100 ±0.2 scheme=3")]
    assert drawn == ["100.200 −0.015", "99.800 +0.015"]


@pytest.mark.parametrize("typed", ["depth 50h11", "50h11 ГОСТ 2534-77", "Уступомер 50h11"])
def test_a_missing_scheme_is_asked_for_by_how_the_sides_wear(typed):
    with pytest.raises(IncompleteDesignation) as gap:
        derive_limits(typed)
    (question,) = gap.value.questions
    assert (question.name, [choice.value for choice in question.choices]) == ("scheme", ["1", "2", "3"])
    assert "both get larger" in str(question.choices[1].label)


def test_an_unconfirmed_deviation_flags_both_sides_until_it_is_confirmed():
    (figure,) = derive_limits("depth 25za11 scheme=1").unconfirmed
    confirmed = derive_limits("depth 25za11 scheme=1", {figure.unconfirmed_key: Decimal(100)})
    assert not confirmed.unconfirmed
    assert confirmed.element("М").feature("size").wear_limit == Decimal("25.1")


@pytest.mark.parametrize(
    ("typed", "canonical", "marked"),
    [
        ("50h11 scheme=1", "depth 50h11 scheme=1", ""),
        ("50h11 схема 1", "depth 50h11 scheme=1", ""),
        ("50h11 схема=2", "depth 50h11 scheme=2", ""),
        ("Калибр-глубиномер 8Н14, по схеме 2, ГОСТ 2534-77", "depth 8H14 scheme=2", ""),
        ("Калибр для глубин и высот уступов 300 Js16 (схема №3)", "depth 300JS16 scheme=3", ""),
        ("Глубиномер паза 8 +0,36 сх. 2", "depth 8 +0.36 0 scheme=2", ""),
        ("Уступомер 100±0,2 схема 3 Б-М", "depth 100 +0.2 -0.2 scheme=3", "MAX MIN"),
        ("Глубиномер 50h11 (−0,16) сторона Б схема 1", "depth 50h11 scheme=1", "MAX"),
        ("Глубиномер сторона М 50h11 схема 1", "depth 50h11 scheme=1", "MIN"),
        ("Глубиномер М 50h11 схема 1", "depth 50h11 scheme=1", "MIN"),
        ("Глубиномер 50h11 М схема 1", "depth 50h11 scheme=1", "MIN"),
        ("Глубиномер 50 В 12 схема 1", "depth 50B12 scheme=1", ""),
        ("step height gauge 50 -0.16 MIN scheme 1", "depth 50 0 -0.16 scheme=1", "MIN"),
    ],
)
def test_ordinary_spellings_are_read(typed, canonical, marked):
    limits = derive_limits(typed)
    assert (limits.designation, " ".join(limits.marked_elements)) == (canonical, marked)
    assert replace(limits, marked_elements=()) == derive_limits(canonical)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("depth scheme=1", "starts with its size"),
        ("Глубиномер схема 1 .5h11", "starts with its size"),
        ("depth 50 scheme=1", "lacks its tolerance"),
        ("depth 50h10 scheme=1", "grades 11 to 17"),
        ("depth 50h18 scheme=1", "grades 11 to 17"),
        ("depth 50 +0.13 scheme=1", "finer than grade 11"),
        ("depth 50 +160 scheme=1", "in millimetres"),
        ("depth 501h11 scheme=1", "up to 500 mm"),
        ("depth 0.9H14 scheme=1", "under 1 mm"),
        ("depth 0.9 +0.25 scheme=1", "under 1 mm"),
        ("depth 0.05h11 scheme=1", "below zero"),
        ("depth 50h11 -0.2 scheme=1", "Which is meant"),
        ("depth 50н11 scheme=1", "not a tolerance letter"),
        ("depth 50h11 scheme=4", "schemes 1, 2 and 3"),
        ("depth 50h11 схема 1 scheme=2", "scheme 1 or scheme 2"),
        ("depth 50h11 ПР scheme=1", "has no ПР"),
        ("depth 50h11 ГОСТ 21401-75 scheme=1", "GOST 21401"),
        ("Кольцо 50h11 scheme=1", "another kind"),
    ],
)
def test_a_refusal_names_its_cause(typed, cause):
    with pytest.raises(DesignationError, match=cause):
        derive_limits(typed)


@given(st.decimals(10, 500, places=2), st.integers(-900, 900), st.integers(400, 1500), st.integers(1, 3))
def test_deviations_round_trip_and_both_sides_stay_inside_the_zone(nominal, lower, width, scheme):
    typed = f"Глубиномер {nominal} {lower / 1000:+.3f} {(lower + width) / 1000:+.3f} схема {scheme}"
    limits = derive_limits(typed)
    assert derive_limits(limits.designation) == limits
    larger, smaller = sides(typed)
    assert larger.workpiece.low <= min(figures(smaller)) < max(figures(smaller)) < min(figures(larger))
    assert max(figures(larger)) <= larger.workpiece.high


PIECES = st.sampled_from([*"019 +-±.,/()=hМБİ", "h11", "0.2", " схема ", " сторона ", " scheme=", "9" * 40])


@settings(max_examples=400)
@given(st.sampled_from(["", "50", "50h11"]), st.text() | st.lists(PIECES, max_size=6).map("".join))
def test_any_text_is_refused_with_a_sentence_or_has_a_canonical_form(start, rest):
    try:
        outcome = derive_limits(f"depth {start}{rest} схема 1").designation
    except DesignationError as refusal:
        outcome = refusal
    if isinstance(outcome, str):
        assert derive_limits(outcome).designation == outcome
    else:
        assert str(outcome).endswith((".", "?"))
