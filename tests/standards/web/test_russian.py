import re
from html import unescape

import pytest
from django.utils import translation

from standards.catalogue import FAMILIES, derive_limits
from standards.limits import DesignationError
from standards.naming import example_label, formula_text
from standards.serialize import limits_to_json
from standards.storage import limits_from_stored, limits_to_stored

EXAMPLES = [example for family in FAMILIES for example in family.examples]
# What the standards themselves print in Latin.
LATIN = {"ISO", "Dmin", "Dmax", "dmin", "bmin", "Lmin", "Lmax", "min", "max", "ASME", "UNC", "dmax"}


@pytest.fixture(autouse=True)
def russian():
    with translation.override("ru"):
        yield


def result(client, marking):
    query = {"designation": marking}
    return client.get("/calculator/", query, headers={"Accept-Language": "ru"}).text.partition(
        '"calculated"'
    )[2]


def words_of(page):
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", page.partition("</main>")[0])).split())


@pytest.mark.parametrize("example", EXAMPLES)
def test_a_russian_example_gives_the_same_gauge(example):
    russian = str(example_label(example))
    assert not re.search(r"[a-z]{3}|\.", russian)
    assert derive_limits(russian).designation == example


@pytest.mark.parametrize("marking", [*EXAMPLES, "M10-6g reserve=2 gauge_length=12,5", "M20-6H groups=2"])
def test_the_calculator_shows_no_english_and_no_decimal_point(client_as, marking):
    page = result(client_as("manager"), marking)
    text = re.sub(r"ASME B[0-9.]+", "ASME", words_of(page))
    assert "ГОСТ" in text or "ASME" in text
    assert set(re.findall(r"[A-Za-z]{3,}", text)) <= LATIN
    assert not re.findall(r"\S*[0-9]\.[0-9]\S*", text)
    assert not re.findall(r' (?:[xy][12]?|width|height|viewBox|transform)="[^"]*,[^"]*"', page)


def test_a_plain_element_is_named_as_it_is_engraved(client_as):
    text = words_of(result(client_as("viewer"), "40f7"))
    assert "Изделие" in text
    assert "Калибр-скоба (кольцо) ПР Размер 39,9695 +0,004" in text
    assert "GO" not in text


def test_a_formula_takes_russian_words_and_commas():
    assert formula_text("0.8·Nk + reserve − W_GO·tan 30°") == "0,8·Nk + запас − W_GO·tg 30°"


def test_a_list_of_decimals_is_parted_by_semicolons():
    with pytest.raises(DesignationError, match=r"В ГОСТ 24997-2004 нет шага 1,1\. .*; 1,25; 1,5; "):
        derive_limits("M12x1,1-6g")


def test_limits_frozen_in_russian_are_read_in_english():
    stored = limits_to_stored(derive_limits("M10-6H"))
    with translation.override("en"):
        limits = limits_from_stored(stored)
        assert str(limits.standard_label) == "GOST 24997-2004"
        assert str(limits.elements[0].features[0].derivations[0].source).startswith("GOST 24997-2004, table")


def test_json_keeps_its_standard_codes_and_points():
    data = limits_to_json(derive_limits("25H7"))
    go = data["elements"][0]
    assert (data["standard"], go["code"], go["label"]) == ("GOST 21401-75", "GO", "Калибр-пробка ПР")
    assert go["features"][0]["drawing"] == "25.005 −0.004"


@pytest.mark.parametrize(
    ("marking", "words"),
    [("25 +0.02 0", "«отверстие 25 +0,020 0»"), ("25H7 +0.03 0", "равны +0,021 0, а указаны +0,030 0")],
)
def test_a_refusal_writes_deviations_with_commas(marking, words):
    with pytest.raises(DesignationError, match=re.escape(words)):
        derive_limits(marking)


@pytest.mark.parametrize(("marking", "name"), [("1/4-20 UNC-2B", "Пробка"), ("1/4-20 UNC-2A", "Кольцо")])
def test_both_sides_of_an_inch_gauge_are_named_alike(marking, name):
    assert [str(each.label).split()[0] for each in derive_limits(marking).elements[:2]] == [name, name]
