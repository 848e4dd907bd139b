from dataclasses import replace
from decimal import Decimal

import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.tables import read_rows
from standards.titles import gauge_title


def edges(marking):
    limits = derive_limits(marking)
    features = (element.features[0] for element in limits.elements)
    unit = Decimal("25.4") if limits.inches else 1
    return [edge / unit for feature in features for edge in (feature.new_min, feature.new_max)]


@pytest.mark.parametrize(
    ("marking", "expected"),
    [
        # Published by Metalworking Solutions, threadgagecalibration.com and Judge Tool.
        ("plug 0.2500-0.2540 class ZZ", "0.2500 0.2502 0.2538 0.2540"),
        ("plug 0.4990-0.5010 class Z", "0.4990 0.4991 0.5009 0.5010"),
        ("plug 0.7498-0.7502 class XX", "0.7498 0.74982 0.75018 0.7502"),
        # Northern Gauge prints 0.9991 and 1.0009: it takes Z as 0.0001, where every chart has 0.00012.
        ("plug 0.9990-1.0010 class Z", "0.9990 0.99912 1.00088 1.0010"),
        # By hand from the chart.
        ("shaft 0.4990 0.5010 in class=Z", "0.5009 0.5010 0.4990 0.4991"),
        ("hole 0.8250 0.8300 in class=Z", "0.8250 0.8251 0.82988 0.8300"),
        ("hole 10 10.05 mm class=X", "10 10.00102 10.04898 10.05"),
        ("pin 0.125 in minus class=ZZ", "0.1248 0.125"),
        ("pin 0.125 in plus class=ZZ", "0.125 0.1252"),
        ("master ring 1 in class=XX", "0.999985 1.000015"),
    ],
)
def test_limits(marking, expected):
    assert edges(marking) == [Decimal(each) for each in expected.split()]


def test_every_row_of_the_chart_gives_zones_in_order():
    for row in read_rows("standards.gagemaker", "classes.csv"):
        for unit in ("in", "mm"):
            top = Decimal(row[f"up_to_{unit}"])
            marking = f"hole {top * 99 / 100} {top} {unit} class={row['class']}"
            assert edges(marking) == sorted(set(edges(marking)))
            assert bool(derive_limits(marking).unconfirmed) == (Decimal(row["up_to_in"]) > 13)


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("Plug gage .2500/.2540 class ZZ", "hole 0.2500 0.2540 in class=ZZ"),
        ('Ring GO 0.5010" NO GO 0.4990" cl. Z', "shaft 0.4990 0.5010 in class=Z"),
        ("plug 0.252 ±0.002 in class Z", "hole 0.2500 0.2540 in class=Z"),
        ("Пробка 6,35-6,45 мм класс ZZ 2 шт.", "hole 6.350 6.450 mm class=ZZ"),
        ("1.25-1.26 class Z gauge=ring unit=in", "shaft 1.2500 1.2600 in class=Z"),
        (".125- ZZ pin", "pin 0.1250 in minus class=ZZ"),
        ('Gage pin 0.1250" ZZ+', "pin 0.1250 in plus class=ZZ"),
        ("GO plug 0.5000 in class X", "hole 0.5000 in GO class=X"),
        ("setting ring 50 mm class X", "master ring 50.000 mm class=X"),
    ],
)
def test_spellings(typed, canonical):
    limits = derive_limits(typed)
    assert limits.designation == canonical
    assert replace(limits, marked_elements=()) == derive_limits(canonical)


@pytest.mark.parametrize(
    ("typed", "code"),
    [
        ("0.2500-0.2540 class ZZ", "incomplete"),
        ("plug 1.2500 1.2540 class Z", "incomplete"),
        ("pin 0.125 in class=ZZ", "incomplete"),
        ("Plug GO .2540 NOGO .2500 class ZZ", "unclear"),
        ("hole 0.2500 0.2502 in class=ZZ", "unclear"),
        ("hole 0.25 in 0.26 mm class=Z", "unclear"),
        ("pin .125 plus GO/NOGO class Z", "unclear"),
        ("plug 25 H7 class Z", "unclear"),
        ("master 15 in class=XXX", "bad"),
    ],
)
def test_refusals(typed, code):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert refusal.value.code == f"{code}_designation"


def test_titles():
    assert gauge_title(derive_limits("hole .25 .254 class=ZZ")) == "Plain plug 0.2500–0.2540 in ZZ GO/NOGO"
    assert gauge_title(derive_limits("pin 3 mm minus class=Z")) == "Gauge pin 3.000 mm Z−"
