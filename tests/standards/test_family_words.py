import pytest

from standards.catalogue import derive_limits
from standards.limits import DesignationError
from standards.marking import read_marking

TRAPEZOIDAL = ["трапецеидальное", "трапециевидное", "трапец.", "трап.", "Трап", "trapezoidal", "trap."]
METRIC = ["метрическое", "метрич.", "метр."]
THREAD = ["резьбовое", "резьб.", "рез.", "резьбу", "thread", "threaded", "thd", "screw"]
KEYWAY = ["шпоночное", "шпон.", "шп.", "шпонки", "клиновая", "keyway", "keyseat", "key", "Woodruff"]
DEPTH = ["глубиномер", "глуб.", "уступов", "высоты", "ступенчатое", "depth", "height", "step"]
UNCOVERED = [
    *("конусное", "коническое", "кон.", "Морзе", "taper", "tapered", "conical", "шлицевое", "шлиц.", "шл."),
    *("эвольвентное", "spline", "трубное", "труб.", "pipe", "NPT", "дюймовое", "inch", "UNF", "упорное"),
    *("buttress", "шестигранное", "square"),
]
FAMILY_WORDS = [*TRAPEZOIDAL, *METRIC, *THREAD, *KEYWAY, *DEPTH, *UNCOVERED]
MARKINGS = {
    "plain": ["40х7", "25H7", "50h11", "shaft 60 -0.01 -0.11"],
    "metric-thread": ["M10-6g"],
    "trapezoidal-thread": ["Tr40x7-7e"],
    "keyway": ["keyway-plug 25H7 8JS9"],
    "depth": ["50h11 scheme=1"],
}


def family_of(typed):
    try:
        return derive_limits(typed).family
    except DesignationError:
        return None


@pytest.mark.parametrize(
    ("words", "allowed"),
    [
        (TRAPEZOIDAL, {"Tr40x7-7e"}),
        (METRIC, {"M10-6g"}),
        (THREAD, {"M10-6g", "Tr40x7-7e"}),
        (KEYWAY, {"keyway-plug 25H7 8JS9"}),
        (DEPTH, {"50h11 scheme=1"}),
        ([word for word in UNCOVERED if "taper" not in word], set()),
        (["taper", "tapered"], {"keyway-plug 25H7 8JS9"}),
        (["гладкое", "глад.", "plain"], {*MARKINGS["plain"], "M10-6g", "Tr40x7-7e"}),
    ],
)
def test_a_word_never_leaves_a_marking_to_another_family(words, allowed):
    others = [marking for markings in MARKINGS.values() for marking in markings if marking not in allowed]
    typed = [text for word in words for size in others for text in (f"{word} {size}", f"{size} {word}")]
    assert [text for text in typed if family_of(text)] == []


@pytest.mark.parametrize("word", [*FAMILY_WORDS, "Тр", "metric"])
def test_a_word_that_stands_alone_is_not_taken_for_an_idle_one(word):
    assert read_marking(word).words


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        *((f"Кольцо {word} 40х7-7е", "Tr40x7-7e") for word in TRAPEZOIDAL),
        *((f"Кольцо {word} 12х1,5-6g", "M12x1.5-6g") for word in [*METRIC, "metric"]),
        ("Кольцо 40х7-7е Тр", "Tr40x7-7e"),
        ("Кольцо 40х7-7е ГОСТ 10071-89", "Tr40x7-7e"),
        ("Кольцо трапецеидальное Тр. 40х7-7е", "Tr40x7-7e"),
        ("Metric trapezoidal screw ring Tr40x7-7e", "Tr40x7-7e"),
        ("metric ring Tr40x7-7e", "Tr40x7-7e"),
        ("metric plug 25H7", "25H7"),
        ("Кольцо 40х7", "40x7"),
        ("Кольцо гладкое 40х7", "40x7"),
        ("Пробка шп. 25H7 8JS9", "keyway-plug 25H7 8JS9"),
        ("Пробка 25H7 паз 8D10 taper l1=40", "keyway-plug 25H7 8D10 key=taper l1=40"),
        ("Калибр глуб. 50h11 схема 1", "depth 50h11 scheme=1"),
    ],
)
def test_a_word_decides_the_family(typed, canonical):
    assert derive_limits(typed).designation == canonical


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Кольцо трапецеидальное 40х7", "no tolerance class that can be read. Write it as in Tr32x6-7H"),
        ("Кольцо 40х7 ГОСТ 9562-81", "Write it as in Tr32x6-7H"),
        ("metric ring 150x6", "Write it as in M12-6H"),
        ("Кольцо резьбовое 40х7", "names a thread"),
        ("Кольцо трапецеидальное M10-6g", "both a metric and a trapezoidal"),
        ("Кольцо метрическое Tr40x7-7e", "both a metric and a trapezoidal"),
        ("Пробка шлицевая 25H7", "“шлицевая” names a kind of gauge that is not covered"),
        ("Taper ring 40h7", "“Taper” names a kind of gauge that is not covered"),
        ("Кольцо трубное 40h7", "Pipe threads"),
    ],
)
def test_a_refusal_speaks_of_the_named_family(typed, cause):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert cause in str(refusal.value)
