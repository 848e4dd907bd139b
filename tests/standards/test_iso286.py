from decimal import Decimal as D

import pytest

from standards.iso286 import Field, field_zone, standard_tolerance


@pytest.mark.parametrize(
    ("nominal", "letters", "grade", "upper", "lower"),
    [
        (25, "js", 6, "6.5", "-6.5"),
        (25, "js", 7, 10, -10),
        (5, "JS", 11, 37, -37),
        (25, "k", 7, 23, 2),
        (25, "k", 8, 33, 0),
        (25, "j", 6, 9, -4),
        (25, "J", 7, 12, -9),
        (25, "K", 7, 6, -15),
        (25, "K", 8, 10, -23),
        (3, "K", 9, 0, -25),
        (3, "M", 7, -2, -12),
        (25, "M", 9, -8, -60),
        (250, "M", 6, -8, -37),
        (315, "M", 6, -9, -41),
        (25, "N", 8, -3, -36),
        (8, "N", 9, 0, -36),
        (3, "N", 9, -4, -29),
        (25, "P", 7, -14, -35),
        (8, "P", 9, -15, -51),
        (25, "U", 8, -48, -81),
        (8, "D", 10, 98, 40),
        (1, "a", 11, -270, -330),
    ],
)
def test_the_special_rules(nominal, letters, grade, upper, lower):
    zone = field_zone(D(nominal), Field(letters, grade), {})
    assert (zone.upper_um, zone.lower_um) == (D(upper), D(lower))


def test_a_size_on_a_boundary_belongs_to_the_lower_range():
    assert [standard_tolerance(D(size), 4).value for size in ("30", "30.001")] == [6, 7]


@pytest.mark.parametrize(
    ("nominal", "letters", "grade", "keys"),
    [
        (25, "ZA", 8, ["iso286/za/24-30"]),
        (5, "cd", 8, ["iso286/cd/3-6"]),
        (3, "J", 8, ["iso286/J8/0-3"]),
        (401, "j", 6, ["iso286/j6/400-500"]),
        (400, "j", 6, []),
        (3, "J", 7, []),
    ],
)
def test_unconfirmed_cells_are_named(nominal, letters, grade, keys):
    figures = field_zone(D(nominal), Field(letters, grade), {}).figures
    assert [figure.unconfirmed_key for figure in figures if figure.unconfirmed_key] == keys
