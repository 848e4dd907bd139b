import pytest

from standards.searching import split_search


@pytest.mark.parametrize(
    ("typed", "designation", "codes", "words"),
    [
        ("Ø25 H7", "25H7", "", ""),
        ("ф25Н7", "25H7", "", ""),
        ("25н7 не", "25H7", "NOGO", ""),
        ("25h7", "25h7", "", ""),
        ("М10х1,5-6Н", "M10-6H", "", ""),
        ("М12х1,5-6Н ПР", "M12x1.5-6H", "21", ""),
        ("M12x1.5-6H GO plug", "M12x1.5-6H", "21", ""),
        ("fit M12x1.5-6H no go plug store", "M12x1.5-6H", "22", "fit store"),
        ("ПР цех 2 25Н7 ЧИЗ", "25H7", "GO", "цех 2 ЧИЗ"),
        ("пробка шпоночная 25H7 8JS9", "keyway-plug 25H7 8JS9", "", ""),
        ("П-0017", "", "", "П-0017"),
        ("пробка М12", "", "", "пробка М12"),
        ("", "", "", ""),
        ("\0 =", "", "", "\0 ="),
    ],
)
def test_a_search_is_split_into_a_marking_and_other_words(typed, designation, codes, words):
    assert split_search(typed) == (designation, tuple(codes.split()), tuple(words.split()))
