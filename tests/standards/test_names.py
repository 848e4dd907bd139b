"""Whole names as catalogues and registers write them. All of them are invented."""

import csv
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.serialize import limits_to_json
from standards.storage import limits_to_stored


def rows(name):
    with (Path(__file__).parent / "data" / name).open(encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="|", quoting=csv.QUOTE_NONE))[1:]


@pytest.mark.parametrize(("typed", "designation", "elements", "remark"), rows("invented_names_read.csv"))
def test_the_designation_is_found_and_the_rest_is_a_remark(typed, designation, elements, remark):
    limits = derive_limits(typed)
    found = (limits.designation, " ".join(limits.marked_elements), limits.remark)
    assert found == (designation, elements, remark)


@pytest.mark.parametrize(("typed", "code", "quoted"), rows("invented_names_refused.csv"))
def test_a_refusal_quotes_the_words_as_typed_and_says_whether_it_is_a_question(typed, code, quoted):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert (refusal.value.code, refusal.value.is_question) == (f"{code}_designation", code != "bad")
    assert not quoted or f"“{quoted}”" in str(refusal.value)


def test_a_class_without_its_crest_grade_is_offered_in_full():
    with pytest.raises(DesignationError, match="7g6g"):
        derive_limits("Кольцо М8-7g")


def test_a_remark_is_published_but_not_stored():
    limits = derive_limits("Пробка 25Н7 (Завод)")
    assert limits_to_json(limits)["remark"] == "Завод"
    assert limits_to_stored(limits) == limits_to_stored(derive_limits("25H7"))


AROUND = st.lists(
    st.sampled_from(
        [
            *(
                "2 шт.",
                "12шт",
                "3 pcs",
                "8133-0934",
                "арт. 12",
                "№ 7",
                "ст. 45",
                "сталь 20",
                "2019 г.",
                "ЧИЗ",
            ),
            *("9ХС", "ШХ15", "У8А", "У8", "Р6М5", "40Х", "Х12М", "ВК8", "(Завод)", "ПРОМ-12", "пр-во Китай"),
        ]
    ),
    max_size=3,
)
GAUGES = {
    "Пробка 25 Н7": "25H7",
    "Скоба 60 -0,1": "shaft 60 0 -0.100",
    "Пробка М12-6Н": "M12-6H",
    "Кольцо М 12 х 1,5 6g": "M12x1.5-6g",
    "Кольцо трап. 40х7-7е": "Tr40x7-7e",
    "Призма 25 8N9": "keyway-prism 25 8N9",
    "Глубиномер 50h11 схема 1": "depth 50h11 scheme=1",
}


@given(AROUND, st.sampled_from(list(GAUGES)), AROUND, st.sampled_from([" ", ", ", " - ", "; ", " / "]))
def test_counts_codes_and_steels_never_change_the_gauge(before, gauge, after, separator):
    noun, size = gauge.split(" ", 1)
    limits = derive_limits(
        separator.join([noun, *before, size, *after]) if before else separator.join([gauge, *after])
    )
    assert (limits.designation, limits.marked_elements) == (GAUGES[gauge], ())
