from decimal import Decimal as D

import pytest

from gaugetrack.common.phrases import Phrase
from standards.limits import Feature
from standards.notation import drawing_size


@pytest.mark.parametrize(
    ("low", "high", "text"),
    [
        (D("25.001"), D("25.0045"), "25.00275 ±0.00175"),
        (D("8.16"), None, "≥ 8.160"),
        (None, D(10), "≤ 10.000"),
    ],
)
def test_symmetric_and_open_zones_are_written_without_rounding(low, high, text):
    assert str(drawing_size(Feature("size", Phrase("Size"), low, high))) == text
