"""The slot and depth gauges of annex 1. The expected sizes are hand calculations by GOST 24853-81."""

from decimal import Decimal

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError, IncompleteDesignation
from standards.tables import read_rows
from standards.titles import gauge_title

HUB, SHAFT = "keyway-hub-depth 25 T=0.2", "keyway-shaft-depth 25 T=0.2"


def zones(marking, confirmations=None):
    go, nogo = (element.feature("size") for element in derive_limits(marking, confirmations).elements)
    return [go.wear_limit, go.new_min, go.new_max, nogo.new_min, nogo.new_max]


@pytest.mark.parametrize(
    ("marking", "expected"),
    [
        ("keyway-slot 8N9", "7.964 7.970 7.9725 7.9985 8.001"),  # Z = 7, H = 2.5 µm.
        (HUB, "28.3 28.3145 28.3235 28.4955 28.5045"),  # t2 = 3.3; grade 12: Z = 19, H = 9 µm.
        (SHAFT, "4 4.018 4.030 4.194 4.206"),  # t1 = 4; grade 13: Z = 24, H = 12 µm.
        ("keyway-hub-depth 25 key=taper T=0.2", "27.4 27.4145 27.4235 27.5955 27.6045"),
    ],
)
def test_the_sizes_are_those_of_plain_plugs(marking, expected):
    assert zones(marking) == list(map(Decimal, expected.split()))
    assert not derive_limits(marking).unconfirmed


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("Калибр пазовый 8Js9 ПР-НЕ ГОСТ 24121-80", "keyway-slot 8JS9"),
        ("Пробка пазовая 8N9 ГОСТ 21401-75", "keyway-slot 8N9"),
        ("Калибр для ширины шпоночного паза b=8N9", "keyway-slot 8N9"),
        ("Slot gauge 8 +0.036", "keyway-slot 8 +0.036 0"),
        ("keyway-slot N9 d=25", "keyway-slot 8N9"),
        ("Калибр пазовый 25H7 8JS9", "keyway-plug 25H7 8JS9"),
        ("Калибр-глубиномер шпоночный 25H7 8JS9 T=+0,2", HUB),
        ("Глубиномер шпоночного паза втулки Ø25 T=0,20", HUB),
        ("Глубиномер шпоночного паза вала d=25 Т=0,2", SHAFT),
        ("keyway-shaft-depth 25 t1=3.5 T=0.1", "keyway-shaft-depth 25 t1=3.5 T=0.1"),
        ("keyway-shaft-depth 25 6N9 сегментная T=0.3", "keyway-shaft-depth 25 key=woodruff series=1 T=0.3"),
        ("Глубиномер шпоночного паза вала 4+0,2", "keyway-depth 4 +0.200 0"),
        ("Глубиномер шпоночный 20 8JS9 вала t1=4 T=0,2", "keyway-shaft-depth 20 t1=4 T=0.2"),
        ("Глубиномер шпоночного паза втулки 28,3+0,2", "keyway-depth 28.3 +0.200 0"),
    ],
)
def test_spellings(typed, canonical):
    limits = derive_limits(typed)
    assert limits.designation == canonical
    assert derive_limits(canonical).elements == limits.elements


def test_titles_and_sides():
    assert gauge_title(derive_limits("keyway-slot 8N9")) == "Keyway slot gauge 8N9 GO/NOGO"
    assert gauge_title(derive_limits(HUB)) == "Hub keyway depth gauge 25 T=0.2 GO/NOGO"
    assert derive_limits(f"{SHAFT} НЕ").usual_codes == ("NOGO",)


@pytest.mark.parametrize(
    ("typed", "asked"),
    [
        ("keyway-hub-depth 25", "T"),
        ("keyway-hub-depth 25 10JS9 T=0.2", "t2"),
        ("keyway-shaft-depth 4 T=0.1", "t1"),
        ("keyway-shaft-depth 25 key=woodruff T=0.2", "series"),
        ("keyway-slot N9 d=25 key=woodruff", "series"),
    ],
)
def test_what_the_tables_lack_is_asked_for(typed, asked):
    with pytest.raises(IncompleteDesignation) as refusal:
        derive_limits(typed)
    assert [question.name for question in refusal.value.questions] == [asked]


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Глубиномер шпоночный 25 T=0.2", "hub or in a shaft"),
        ("keyway-shaft-depth 25H7 T=0.2", "hub or in a shaft"),
        ("Глубиномер шпоночный 28.3H12", "needs the diameter"),
        ("keyway-hub-depth 25 +0.2", "the diameter or the depth"),
        ("keyway-hub-depth 25 t1=4 T=0.2", "does not take t1"),
        ("keyway-hub-depth 25 t2=28.3 T=0.2", "too large"),
        ("keyway-hub-depth 25 T=200", "in millimetres"),
        ("keyway-depth 28.3 +0.2 T=0.1", "leave out T"),
        ("keyway-slot 8h9", "field for the key itself"),
        ("keyway-slot 8N9 К-И", "GO and a NOGO"),
        (f"{HUB} ГОСТ 2534-77", "another kind"),
    ],
)
def test_refusals(typed, cause):
    with pytest.raises(DesignationError, match=cause):
        derive_limits(typed)


def test_a_woodruff_hub_rests_on_its_own_series_unconfirmed_depth():
    first, second = (f"keyway-hub-depth 24 key=woodruff series={series} T=0.1" for series in (1, 2))
    (figure,) = derive_limits(first).unconfirmed
    confirmed = {figure.unconfirmed_key: Decimal("2.9")}
    assert (zones(first)[0], zones(first, confirmed)[0]) == (Decimal("26.8"), Decimal("26.9"))
    assert derive_limits(second, confirmed).unconfirmed
    assert derive_limits("keyway-shaft-depth 30 key=woodruff series=1 T=0.3").unconfirmed


def test_the_zones_of_every_tabulated_keyway_are_in_order():
    for row in read_rows("standards.keyway", "keys_mm.csv"):
        key = f"key={row['key']}" + (row["series"] and f" series={row['series']}")
        diameter = Decimal(row["over_mm"]) + 1
        depths = (f"keyway-{part}-depth {diameter} {key} T=0.1" for part in ("hub", "shaft"))
        for marking in (f"keyway-slot {row['b']}P9", *depths):
            assert zones(marking) == sorted(set(zones(marking))), marking
