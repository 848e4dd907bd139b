from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.catalogue import FAMILIES, derive_limits
from standards.limits import DesignationError
from standards.marking import Word, read_marking


@pytest.mark.parametrize(
    ("typed", "canonical", "marked"),
    [
        ("Ø25 H7", "25H7", ""),
        ("25Н7", "25H7", ""),
        ("25А11", "25A11", ""),
        ("25A9", "25A9", ""),
        ("ф25,0 мм Н 7", "25H7", ""),
        ("d25H7", "25H7", ""),
        ("\ufeff２５H７\u00a0", "25H7", ""),
        ("Калибр-пробка ⌀8H7 ПР-НЕ", "8H7", "GO NOGO"),
        ("6,48 h11", "6.48h11", ""),
        ("Калибр-скоба 40е8", "40e8", ""),
        ("Скоба регулируемая 40e8", "40e8", ""),
        ("100 Js8", "100JS8", ""),
        ("Пробка 8133-0930 20Н7 ГОСТ 14810-69", "20H7", ""),
        ("Пробка гладкая 20Н7 НЕ (8133-0930) по ГОСТ 14810—69.", "20H7", "NOGO"),
        ("ГОСТ 14810 20H7", "20H7", ""),
        ("Пробка непроходная 25H7", "25H7", "NOGO"),
        ("25H7ПР", "25H7", "GO"),
        ("25H7 HE", "25H7", "NOGO"),
        ("Plug gauge 25H7 (GO/NO-GO)", "25H7", "GO NOGO"),
        ("ring 40f7 not go", "40f7", "NOGO"),
        ("Калибр контрольный 40f7", "40f7", "K-GO K-NOGO K-WEAR"),
        ("Пробка контрольная 40f7 ПР", "40f7", "K-GO"),
        ("40f7 К-И, К-НЕ", "40f7", "K-NOGO K-WEAR"),
        ("40f7 K-WEAR", "40f7", "K-WEAR"),
        ("25H7(+0.021) ПР", "25H7", "GO"),
        ("40f7 (−0,025/−0,050)", "40f7", ""),
        ("Пробка 195 +0,06", "hole 195 +0.060 0", ""),
        ("отв.195 0 +0.06", "hole 195 +0.060 0", ""),
        ("вал 60 мм –0,11 –0,01", "shaft 60 -0.010 -0.110", ""),
        ("Скоба 60мм-0,1", "shaft 60 0 -0.100", ""),
        ("hole 25±0.0105", "hole 25 +0.0105 -0.0105", ""),
        ("shaft 25 +/-0.1", "shaft 25 +0.100 -0.100", ""),
    ],
)
def test_ordinary_spellings_are_read(typed, canonical, marked):
    limits = derive_limits(typed)
    assert (limits.designation, " ".join(limits.marked_elements)) == (canonical, marked)
    assert replace(limits, marked_elements=()) == derive_limits(canonical)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        (" ", "empty"),
        pytest.param("9" * 5000, "at most", id="huge"),
        ("25H7\0", "U+0000"),
        ("25H7\ud800", "U+D800"),
        ("٢٥H7", "not a known marking"),
        ("25²H7", "not a tolerance letter"),
        ("-25H7", "not a known marking"),
        ("Пробка .5H7", "not a known marking"),
        ("05H7", "starts with a zero"),
        ("Пробка", "no size"),
        ("25", "lacks its tolerance"),
        ("25H", "lacks its tolerance"),
        ("Скоба 25×8", "“×8”"),
        ("25н7", "“н” is not a tolerance letter"),
        ("25Za8", "mixes capital and small"),
        ("Калибр-скоба 25H7", "hole's field"),
        ("Пробка 25h7", "shaft's field"),
        ("25H7 К-И", "hole's field"),
        ("40f7 КПР-НЕ", "no gauge КПР-НЕ"),
        ("25H7/g6", "25H7 or for 25g6"),
        ("25H5", "finer than grade 6"),
        ("Пробка 25А7", "OST accuracy class"),
        ("Скоба 25Х3", "OST accuracy class"),
        ("Кольцо установочное 25H7", "“Кольцо установочное 25H7” is not a known marking"),
        ("25H18", "coarser than grade 17"),
        ("520H7", "up to 500 mm"),
        ("0H7", "out of range"),
        ("20t6", "over 24"),
        ("12cd8", "up to 10 mm"),
        ("25K9", "up to 3 mm"),
        ("25j9", "no field j9"),
        ("0.9a11", "under 1 mm"),
        ("0.9H14", "under 1 mm"),
        ("0.1c11", "below zero"),
        ("25H7 +0.025", "+0.021 0, not +0.025 0"),
        ("25H7 2", "2 is not explained"),
        ("25H7 тугая", "“тугая”"),
        ("25H7 key=taper", "“key” is not an option"),
        ("50h11 ГОСТ 2534-77", "GOST 2534"),
        ("195 +0.06", "hole or a shaft"),
        ("hole 195 0.06", "give it its sign"),
        ("hole 195 +60 0", "in millimetres"),
        ("hole 195 +0.005", "finer than grade 6"),
        ("hole 195 +0.06 +0.06", "no tolerance"),
        ("hole 195 +0.06 0 -0.01", "“-0.01”"),
        ("Rc 1/2", "Pipe threads"),
        ("Пробка К 1/4", "Pipe threads"),
        ("1 1/8-12UNJF 3A", "UNJF"),
        ("25H7 ПР(21)", "no gauge ПР(21)"),
        ("Скоба регулируемая нерегулируемая 40f7", "both adjustable and not"),
    ],
)
def test_a_refusal_names_its_cause(typed, cause):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert cause in str(refusal.value)


def test_the_front_end_separates_words_codes_and_options():
    marking = read_marking("Калибр-кольцо М10×1,5 6g КПР-НЕ У-ПР ГОСТ 24997-2004 groups=3 es=-32")
    assert (marking.body, marking.words, marking.codes) == ("M10×1.5 6g", {Word.RING}, ("КПР-НЕ", "У-ПР"))
    assert (marking.options, marking.cited_standards) == ({"groups": "3", "es": "-32"}, {"24997"})


def test_each_familys_examples_are_canonical():
    for family in FAMILIES:
        for example in family.examples:
            limits = derive_limits(example)
            assert (limits.designation, limits.family) == (example, family.name)


SIZES = st.decimals(min_value=10, max_value=500, places=2).map(lambda size: f"{size.normalize():f}")


@given(SIZES, st.sampled_from(["H", "h", "JS", "js", "E", "e", "P", "p", "x", "ZC"]), st.integers(6, 17))
def test_a_field_round_trips_and_keeps_its_case(nominal, letters, grade):
    cyrillic = letters.translate(str.maketrans("HEePpxC", "НЕеРрхС"))
    typed = f"Калибр Ø{nominal.replace('.', ',')} {cyrillic}{grade}"
    canonical = f"{nominal}{letters}{grade}"
    assert derive_limits(typed).designation == derive_limits(canonical).designation == canonical


@given(st.sampled_from(["hole", "shaft"]), SIZES, st.integers(-900, 900), st.integers(40, 1500))
def test_explicit_deviations_round_trip(side, nominal, lower, width):
    limits = derive_limits(f"{side} {nominal} {lower / 1000:+.3f} {(lower + width) / 1000:+.3f}")
    span = limits.elements[0].features[0].workpiece
    assert (span.high - span.low) * 1000 == width
    assert derive_limits(limits.designation) == limits


PIECES = st.sampled_from(
    [
        *"0123456789 +-±.,/()=HhJjKzİſß²٣\0",
        "25",
        "H7",
        "js",
        "hole ",
        "вал ",
        " ПР",
        "ГОСТ ",
        "0.05",
        "9" * 40,
    ]
)


@settings(max_examples=500)
@given(
    st.text() | st.lists(PIECES, max_size=9).map("".join) | st.lists(PIECES).map(lambda p: "25" + "".join(p))
)
def test_any_text_is_refused_with_a_sentence_or_has_a_canonical_form(typed):
    try:
        outcome = derive_limits(typed).designation
    except DesignationError as refusal:
        outcome = refusal
    if isinstance(outcome, str):
        assert derive_limits(outcome).designation == outcome
    else:
        assert str(outcome).endswith((".", "?"))
