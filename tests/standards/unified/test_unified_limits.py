"""The CSV files hold public transcriptions of printed figures; docs/standards-inch.md names their origin."""

import csv
from decimal import Decimal
from functools import cache
from pathlib import Path

import pytest

from standards.catalogue import derive_limits
from standards.limits import CheckRole, DesignationError, Wears
from standards.storage import limits_from_stored, limits_to_stored
from standards.unified.gauges import GaugeSet
from standards.unified.thread import SERIES, Thread
from standards.unified.workpiece import tabulated

INCH = Decimal("25.4")
limits_of = cache(derive_limits)


def rows(name):
    return list(csv.DictReader((Path(__file__).parent / "data" / name).read_text("utf-8").splitlines()))


def zone(limits, code, name="pitch_diameter"):
    feature = limits.element(code).feature(name)
    return f"{feature.new_min / INCH:.5f} {feature.new_max / INCH:.5f}"


def flagged(limits):
    return {
        (each.code, feature.name)
        for each in limits.elements
        for feature in each.features
        if feature.unconfirmed
    }


def test_published_gauge_sizes_are_reproduced():
    misses = []
    for row in rows("published_gauges.csv"):
        feature = limits_of(row["thread"]).element(row["element"]).feature(row["feature"])
        low, high = feature.new_min, feature.new_max
        nominal = low if feature.notation == "plus" else high
        found = {"min": low, "max": high, "nominal": nominal, "tolerance": high - low}[row["field"]]
        if found != Decimal(row["value_in"]) * INCH:
            misses.append(row)
    assert misses == []


def test_printed_workpiece_limits_are_reproduced():
    misses = []
    for row in rows("printed_workpieces.csv"):
        features = (feature for element in limits_of(row["thread"]).elements for feature in element.features)
        inputs = {each.symbol: each.value for feature in features for each in feature.derivations[0].inputs}
        if inputs[row["limit"]] != Decimal(row["value_in"]):
            misses.append(row)
    # Both figures are in print: the 2019 edition has this one, and gauge makers' charts have 0.9100.
    assert misses == [{"thread": "1-8 UNC-2A", "limit": "d2min", "value_in": "0.9101"}]


@pytest.mark.parametrize("fit", ["1A", "2A", "3A", "1B", "2B", "3B"])
def test_the_zones_of_every_standard_thread_are_in_order(fit):
    for (diameter, tpi), series in SERIES.items():
        thread = Thread(diameter, tpi, series, fit)
        elements = GaugeSet(thread, tabulated(thread), "W", {}).elements()
        go, nogo = (element.features[0] for element in elements[:2])
        small, large = (go, nogo) if thread.is_internal else (nogo, go)
        assert (
            go.workpiece.low
            == small.new_min
            < small.new_max
            < large.new_min
            < large.new_max
            == go.workpiece.high
        )
        for element in elements:
            names = ("minor", "pitch_diameter", "major_truncated", "major")
            features = filter(None, map(element.feature, names))
            edges = [edge for feature in features for edge in (feature.new_min, feature.new_max)]
            assert edges == sorted(edges), (thread, element.code)


def test_a_ring_set_by_hand():
    # d2max 0.2164, d2min 0.2127, H/2 = 0.02165, H/4 = 0.01083; X is 0.0003 and 0.0005, W 0.0001.
    limits = derive_limits("1/4-20 UNC-2A")
    assert (zone(limits, "GO"), zone(limits, "GO", "minor")) == ("0.21610 0.21640", "0.19430 0.19480")
    assert (zone(limits, "NOGO"), zone(limits, "NOGO", "minor")) == ("0.21270 0.21300", "0.20190 0.20240")
    assert zone(limits, "SET-GO") == "0.21630 0.21640"
    assert zone(derive_limits("1/4-20 UNC-2A set=X"), "SET-GO") == "0.21610 0.21640"
    ring = limits.element("GO")
    assert (ring.thread.pitch, ring.thread.angle, ring.features[0].wears) == (Decimal("1.27"), 60, Wears.UP)
    assert [(plug.code, plug.role) for plug in ring.check_plugs] == [("SET-GO", CheckRole.SETTING)]
    assert limits.usual_codes == ("GO", "NOGO")
    assert limits_from_stored(limits_to_stored(limits)).inches


@pytest.mark.parametrize(
    ("marking", "features"),
    [
        ("1/4-20 UNC-2B", set()),
        ("1/4-20 UNC-2A", {("GO", "minor"), ("NOGO", "minor")}),
        ("#4-48 UNF-2A", {("GO", "minor"), ("NOGO", "minor"), ("SET-NOGO", "major")}),
        ("5/16-32 UNEF-2B", {("NOGO", "pitch_diameter"), ("NOGO", "major")}),
        ("5/16-32 UNEF-2B nogo=0.2964", set()),
        ("2-8 UN-1B", {("NOGO", "pitch_diameter"), ("NOGO", "major")}),
        ("9-12 UNS-2B", {("GO", "pitch_diameter"), ("NOGO", "pitch_diameter")}),
    ],
)
def test_what_rests_on_one_source_is_flagged_and_can_be_confirmed(marking, features):
    limits = derive_limits(marking)
    assert flagged(limits) == features
    confirmed = derive_limits(
        limits.designation, {each.unconfirmed_key: each.value for each in limits.unconfirmed}
    )
    assert (confirmed.designation, confirmed.unconfirmed) == (marking, ())


def test_a_confirmed_size_replaces_the_formula_unless_it_is_absurd():
    key = derive_limits("1/4-20 UNC-2A").element("GO").feature("minor").unconfirmed[0].unconfirmed_key
    assert zone(derive_limits("1/4-20 UNC-2A", {key: Decimal("0.1947")}), "GO", "minor") == "0.19420 0.19470"
    with pytest.raises(DesignationError, match="too far"):
        derive_limits("1/4-20 UNC-2A", {key: Decimal("0.2147")})


def test_an_engraved_pitch_diameter_outranks_the_table_which_outranks_the_formula():
    printed, engraved = derive_limits("1-8 UNC-2A"), derive_limits("1-8 UNC-2A LO PD .9102")
    assert (zone(printed, "NOGO"), zone(engraved, "NOGO")) == ("0.91000 0.91040", "0.91020 0.91060")
    assert "The formula gives 0.9101 in" in str(printed.notes[0])
    assert "differs by 0.0002 in from the standard's 0.9100 in" in str(engraved.notes[1])
