import pytest

from gaugetrack.common.errors import Refusal
from inspection.exchange.importing.markings import kind_in, remark_in


@pytest.mark.parametrize(
    ("cells", "designation", "remark"),
    [
        (["Кольцо М", "150х6", "6g"], "M150x6-6g", ""),
        (["Кольцо М150х6-6g", "150х6"], "M150x6-6g", ""),
        (["Пробка М12", "М12х1,5-6Н"], "M12x1.5-6H", ""),
        (["Пробка 25Н7 (Завод)", "25H7"], "25H7", "Завод"),
        (["Пробка ст. ХВГ", "25H7"], "25H7", "ст. ХВГ"),
    ],
)
def test_columns_make_one_marking_and_its_remark(cells, designation, remark):
    marking, kind = kind_in(cells, "", "", {})
    assert (kind.designation, remark_in(marking)) == (designation, remark)


@pytest.mark.parametrize(
    "cells",
    [
        ["Кольцо М", "150х6"],
        ["150х6", "Кольцо М"],
        ["Кольцо Тр", "40х7"],
        ["Пробка двухзаходная", "М12-6Н"],
        ["Пробка 25Н7 ПР", "25Н7 НЕ"],
        ["25Н8", "25Н7"],
    ],
)
def test_no_word_is_dropped_to_make_a_marking(cells):
    with pytest.raises(Refusal) as refusal:
        kind_in(cells, "", "", {})
    assert refusal.value.code == "unclear_designation"


def test_a_name_without_limits_has_no_remark():
    assert remark_in("Шаблон 12 (Завод)") == ""
