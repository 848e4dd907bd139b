from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import number_text, optional_number_text, parse_number


@pytest.mark.parametrize(
    ("typed", "value"),
    [
        ("25.0010", "25.0010"),
        (" 25,003\u00a0", "25.003"),
        ("−0,01", "-0.01"),
        ("+ .5", "0.5"),
        ("25.", "25"),
        ("24.996999999999996", "24.997000000"),
    ],
)
def test_numbers_are_read_as_people_type_them(typed, value):
    assert str(parse_number(typed)) == value


@pytest.mark.parametrize(
    "typed", ["", ".", "-", "NaN", "inf", "1E3", "1_0", "1,000.5", "25 003", "٢٥", "25mm"]
)
def test_anything_else_is_refused_at_its_field(typed):
    with pytest.raises(Refusal, match="is not a number") as refused:
        parse_number(typed, field="value")
    assert (refused.value.field, refused.value.code) == ("value", "not_a_number")


@pytest.mark.parametrize("typed", ["250004", "-100000", "99999.9999999999", "9" * 500])
def test_a_number_that_cannot_be_stored_is_refused(typed):
    with pytest.raises(Refusal, match="too large"):
        parse_number(typed)


@pytest.mark.parametrize(
    ("value", "text"),
    [
        ("25", "25.0000"),
        ("25.001000000", "25.0010"),
        ("25.00125", "25.00125"),
        ("-0.0", "0.0000"),
        ("1E+2", "100.0000"),
        ("1E-9", "0.000000001"),
    ],
)
def test_numbers_are_padded_and_never_rounded(value, text):
    assert number_text(Decimal(value)) == text


def test_an_absent_number_stays_absent_but_zero_does_not():
    assert [optional_number_text(value) for value in (None, Decimal(0))] == [None, "0.0000"]


@given(st.decimals(min_value=-9999, max_value=9999, places=9))
def test_a_written_number_reads_back_the_same(value):
    assert parse_number(number_text(value)) == value
