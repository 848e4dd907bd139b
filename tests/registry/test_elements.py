import pytest

from gaugetrack.common.errors import Refusal
from gaugetrack.registry.services import limits_for


@pytest.mark.parametrize(
    ("marking", "typed", "codes"),
    [
        ("25H7", "ПР–НЕ", "GO NOGO"),
        ("25H7", "no go", "NOGO"),
        ("25H7", "не проходной", "NOGO"),
        ("25H7", "HE", "NOGO"),
        ("40f7", "к-пр", "K-GO"),
        ("M10-6g", "ПР-НЕ", "1 11"),
        ("M10-6g", "КПР-НЕ", "3"),
        ("M10-6g", "17, 18", "17 18"),
        ("M12x1.5-6H", "пр/не", "21 22"),
        ("M12x1.5-6H", "№21 22.0", "21 22"),
        ("Tr40x7-7e", "ПР", "1"),
        ("depth 50h11 scheme=1", "Б/М", "MAX MIN"),
        ("depth 50h11 scheme=1", "м", "MIN"),
        ("keyway-plug 25H7 8JS9", "plug", "PLUG"),
    ],
)
def test_elements_are_named_by_code_or_by_engraved_letters(marking, typed, codes):
    assert [element.code for element in limits_for(marking, [typed]).elements] == codes.split()


@pytest.mark.parametrize(
    ("marking", "typed"), [("25H7", "К-ПР"), ("M10-6g", "21"), ("25H7", "-"), ("25H7", "\0")]
)
def test_an_element_of_another_set_is_refused(marking, typed):
    with pytest.raises(Refusal, match="has no element"):
        limits_for(marking, [typed])
