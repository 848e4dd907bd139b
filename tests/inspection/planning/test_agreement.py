import pytest

from inspection.planning.agreement import agreement_of


def outcomes(risk, inspections, worn):
    return [(risk, index < worn) for index in range(inspections)]


@pytest.mark.parametrize(
    ("inspections", "worn", "finding"),
    [
        (400, 20, "agrees"),
        (400, 39, "agrees"),
        (400, 41, "understated"),
        (400, 9, "overstated"),
        (40, 1, "too-few"),
        (40, 5, "too-few"),
        (40, 12, "understated"),
        (20, 12, "too-few"),
        (0, 0, "too-few"),
    ],
)
def test_the_share_found_worn_must_be_within_a_factor_of_two_of_five_percent(inspections, worn, finding):
    assert agreement_of(outcomes(0.05, inspections, worn)).finding == finding


def test_a_band_that_understates_is_not_hidden_by_the_total():
    agreement = agreement_of(outcomes(0.002, 500, 12) + outcomes(0.5, 100, 45) + outcomes(1.0, 1, 1))
    counts = [(band.inspections, band.worn) for band in agreement.bands]
    assert counts == [(500, 12), (0, 0), (0, 0), (0, 0), (101, 46)]
    assert (agreement.total.finding, agreement.finding) == ("agrees", "understated")
