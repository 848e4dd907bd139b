from decimal import Decimal as D

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gaugetrack.common.errors import Refusal
from standards.catalogue import derive_limits
from standards.inches import length_text, parse_length, to_inches
from standards.web.limits_text import limits_text
from standards.web.zone_pictures import zone_pictures


@pytest.mark.parametrize(
    "text",
    ["0.2175", ".2175", ",2175", '0.2175"', "0.2175 in", ".2175IN.", "0,2175 дюйма", "5.5245mm", "5,5245 мм"],
)
def test_a_length_is_in_inches_unless_it_says_otherwise(text):
    assert parse_length(text) == D("5.5245")


@pytest.mark.parametrize("text", ["mm", "1/4", "0.25 cm", "0.25 in mm", "1E3", "5000"])
def test_what_is_no_length_is_refused(text):
    with pytest.raises(Refusal):
        parse_length(text)


def test_the_last_typed_decimal_still_tells_a_value_from_its_limit():
    assert parse_length("0.217499999") < D("5.5245") < parse_length("0.217500001")


@pytest.mark.parametrize(
    ("length", "shown"),
    [("5.5245", "0.2175"), ("5.525", "0.217520"), ("5.52449", "0.217499"), ("5.52451", "0.217501")],
)
def test_inches_are_exact_or_rounded_clear_of_the_limit(length, shown):
    assert str(to_inches(D(length), [D("5.5245")])) == shown


@given(st.integers(1, 10**7), st.sampled_from(["0.0001", "0.000254"]), st.integers(-40_000, 40_000))
def test_a_value_is_shown_on_its_own_side_of_any_limit_and_reads_back_exactly(steps, step, offset):
    limit = steps * D(step)
    value = limit + D(offset).scaleb(-9)
    assert to_inches(value, [limit]).compare(to_inches(limit)) == value.compare(limit)
    assert parse_length(length_text(value)) == value


def test_the_terminal_and_the_picture_give_inches():
    limits = derive_limits("1/4-20 UNC-2B")
    text = " ".join(limits_text(limits, explain=True).split())
    assert "0.2175 +0.0003 0.2175 0.2178 — 5.5245 mm 5.53212 mm" in text
    assert "= 0.2175 in (5.5245 mm)" in text
    picture = zone_pictures(limits)[0]
    assert picture.zero.value == D("0.2175")
    assert [level.value for level in picture.columns[0].deviations] == [49, 0]
