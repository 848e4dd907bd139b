import pytest

from gaugetrack.common.errors import Refusal
from gaugetrack.registry.scanning import AmbiguousScan, gauge_by_scan


@pytest.mark.parametrize(
    ("number", "typed"),
    [
        ("P-0001", "З-0001"),
        ("PL.7/2", "здю7.2"),
        ("12/3", "12.3"),
        ("П-5", "G-5"),
        ("P-1", "Р-1"),
        ("A#1", "Ф№1"),
    ],
)
def test_the_keyboard_layout_makes_no_difference(add_gauge, number, typed):
    gauge = add_gauge(number=number)
    assert gauge_by_scan(typed) == gauge


def test_a_scan_that_could_be_two_gauges_opens_neither(add_gauge):
    first, second = add_gauge(number="B-1"), add_gauge(number="D-1")
    with pytest.raises(AmbiguousScan) as doubt:
        gauge_by_scan("В-1")
    assert doubt.value.gauges == [first, second]
    assert (gauge_by_scan("D-1"), gauge_by_scan("В-1", exact=True)) == (second, first)


def test_an_unknown_number_is_named_as_typed(db):
    with pytest.raises(Refusal, match="З-9"):
        gauge_by_scan("З-9")
