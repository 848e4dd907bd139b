from decimal import Decimal

import pytest

from standards.catalogue import FAMILIES, derive_limits, pinned
from standards.limits import DesignationError
from standards.preferences import Preferences, System
from standards.storage import limits_to_stored

CHOSEN = Preferences(System.ISO, Decimal("0.00254"))
EXAMPLES = [example for family in FAMILIES for example in family.examples]


def wear_limits(limits):
    return [element.features[0].wear_limit for element in limits.elements[:2]]


@pytest.mark.parametrize("marking", EXAMPLES)
def test_a_designation_keeps_its_limits_whatever_the_laboratory_chooses_later(marking):
    before = derive_limits(marking)
    assert derive_limits(pinned(before.designation, CHOSEN), None, CHOSEN) == before


@pytest.mark.parametrize("marking", ["25H7", "M10-6g", "1/4-20 UNC-2A", "pin 3 mm plus class=Z"])
def test_a_designation_holds_what_the_laboratory_chose(marking):
    chosen = derive_limits(marking, None, CHOSEN)
    assert derive_limits(chosen.designation) == chosen != derive_limits(marking)


def test_an_allowance_moves_only_the_go_side_and_only_where_the_standard_has_none():
    assert wear_limits(derive_limits("1/4-20 UNC-2B")) == [None, None]
    assert "also its limit in service" in str(derive_limits("1/4-20 UNC-2B").notes[-1])
    plug = derive_limits("1/4-20 UNC-2B", None, CHOSEN)
    assert (plug.designation, wear_limits(plug)) == ("1/4-20 UNC-2B wear=0.0001", [Decimal("5.52196"), None])
    ring = derive_limits("shaft 10 10.05 mm class=X wear=3um", None, CHOSEN)
    assert wear_limits(ring) == [Decimal("10.053"), None]
    assert derive_limits("25H7", None, Preferences(wear_allowance=Decimal("0.01"))) == derive_limits("25H7")


@pytest.mark.parametrize(
    "marking", ["1/4-20 UNC-2B wear=2", "1/4-20 UNC-2B wear=-1", "master 1 in XX wear=1um"]
)
def test_an_unsuitable_allowance_is_refused(marking):
    with pytest.raises(DesignationError, match="wear allowance"):
        derive_limits(marking)


def test_limits_in_millimetres_are_stored_as_ever():
    assert set(limits_to_stored(derive_limits("25H7"))) == {
        "designation",
        "family",
        "standard",
        "notes",
        "elements",
    }
