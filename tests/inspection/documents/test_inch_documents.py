from decimal import Decimal as D

import pytest

from inspection.judging.readings import Reading
from inspection.methods.method import Method, MethodKind

pytestmark = pytest.mark.sqlite_only

INCH = D("25.4")


@pytest.mark.parametrize(
    ("lang", "figures"),
    [("en", ["0.2175 +0.0003", "0.02887 in", "0.2611", "5.5245 mm"]), ("ru", ["0,2611", "5,5245 мм"])],
)
def test_an_inch_protocol_is_in_inches_and_one_page(printed, add_gauge, enter, lang, figures):
    wires = Method(MethodKind.THREE_WIRES, probes_mm=(D("0.02887") * INCH,))
    ends = (("GO", "0.2611", "123"), ("NOGO", "0.2657", "1"))
    readings = [
        Reading(code, "pitch_diameter", D(span) * INCH, section, direction, method=wires)
        for code, span, sections in ends
        for section in sections
        for direction in "AB"
    ]
    record = enter(add_gauge("1/4-20 UNC-2B"), *readings)
    (page,) = printed(f"/inspections/{record.pk}/protocol/", lang=lang).pages
    assert [figure for figure in figures if figure not in page] == []


def test_a_failure_by_a_hair_is_printed_outside_its_limit(printed, add_gauge, enter):
    gauge = add_gauge("1/4-20 UNC-2B")
    record = enter(gauge, Reading("GO", "pitch_diameter", D("5.52449")))
    notice = printed(f"/inspections/{record.pk}/notice/").text
    assert "0.217499 5.52449 mm 0.2175 5.5245 mm" in notice
    assert "Sizes are in inches" in notice
    assert "0.217499 in (5.52449 mm)" in printed(f"/gauges/{gauge.pk}/passport/").text
