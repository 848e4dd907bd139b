import re
import sys
import unicodedata

import pytest

from gaugetrack.common.text import comparable, tidy, whole_words_pattern


def test_no_format_character_or_variation_selector_survives():
    characters = map(chr, range(sys.maxunicode + 1))
    unseen = [
        each
        for each in characters
        if unicodedata.category(each) == "Cf" or "VARIATION SELECTOR" in unicodedata.name(each, "")
    ]
    assert {tidy(f"P{each}-1") for each in [*unseen, "\u3164", "\u034f", "\u2800"]} == {"P-1"}


@pytest.mark.parametrize(
    ("one", "other"),
    [("у-1", "y-1"), ("І-1", "I-1"), ("ΡΚΜ-1", "PKM-1"), ("Ｐ－１", "P-1"), ("Ⅳ⁄2", "iv/2"), ("Π―1", "п-1")],
)
def test_what_looks_alike_compares_equal(one, other):
    assert comparable(one) == comparable(other)


@pytest.mark.parametrize(
    ("one", "other"), [("µm", "mm"), ("μm", "mm"), ("P-1²", "P-12"), ("З-1", "3-1"), ("№", "No"), ("Й", "И")]
)
def test_what_a_reader_tells_apart_stays_apart(one, other):
    assert comparable(one) != comparable(other)


@pytest.mark.parametrize(
    ("typed", "text", "found"),
    [
        ("a-1", "Стеллаж А–1", True),
        ("A-1", "A-10", False),
        ("иванов", "Иванов И.", True),
        ("Иванов", "Иванова", False),
        ("[^.\\]", "[^.\\]", True),
    ],
)
def test_whole_words_are_found_in_any_case_and_alphabet(typed, text, found):
    assert bool(re.search(whole_words_pattern(typed), text)) == found
