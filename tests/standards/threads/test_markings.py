from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.catalogue import derive_limits
from standards.limits import DesignationError

SOCKET = "TD2=70 EI_D1=100 TD1=265"


@pytest.mark.parametrize(
    ("typed", "canonical", "marked"),
    [
        ("М12х1,5-6Н", "M12x1.5-6H", ""),
        ("Калибр-кольцо М10×1,5 6g ПР", "M10-6g", "1"),
        ("M 16 - 5H6H", "M16-5H6H", ""),
        ("M20x1.5LH-6g", "M20x1.5-6g-LH", ""),
        ("Тр 40х7-7е", "Tr40x7-7e", ""),
        ("Tr32x6–7H", "Tr32x6-7H", ""),
        ("TR 40*7 LH 7e4h", "Tr40x7-7e-LH", ""),
        ("м10-6g6g-N", "M10-6g", ""),
        ("Пробка резьбовая 8221-3044 М10-6Н левая ГОСТ 17758-72", "M10-6H-LH", ""),
        ("M10-6H-RH ПР-НЕ", "M10-6H", "21 22"),
        ("M10-6H-L-LH", "M10-6H-L-LH", ""),
        ("M10LH-7g6g-30", "M10-7g6g-30-LH", ""),
        ("M10-6H engagement=30,0", "M10-6H-30", ""),
        ("M10-6H-L-30", "M10-6H-L engagement=30", ""),
        ("М16х3(Р1,5)-6Н", "M16xPh3P1.5-6H", ""),
        ("Tr 20x8 P4-7e", "Tr20x8(P4)-7e", ""),
        ("Tr20x4(P4)-7e", "Tr20x4-7e", ""),
        ("M10-8g reserve=+2.0 go_grade=6", "M10-8g go_grade=6 reserve=2", ""),
        ("Кольцо M10-6g", "M10-6g", ""),
        ("Скоба резьбовая M10-6g", "M10-6g", "7 9"),
        ("Скоба регулируемая M10-6g НЕ", "M10-6g", "9"),
        ("Скоба гладкая M10-6g", "M10-6g", "17 18"),
        ("Пробка гладкая для резьбы M10-6H", "M10-6H", "23 24"),
        ("Кольцо регулируемое M10-6g", "M10-6g", "4 14"),
        ("Кольцо нерегулируемое M10-6g НЕ", "M10-6g", "11"),
        ("Пробка контрольная M10-6g", "M10-6g", "2 3 6 12 13 16"),
        ("Калибр гладкий контрольный M10-6g", "M10-6g", "19 20 25"),
        ("Пробка установочная M10-6g", "M10-6g", "5 8 10 15"),
        ("Пробка M10-6g КПР-НЕ", "M10-6g", "3"),
        ("M10-6g К-И", "M10-6g", "6"),
        ("M10-6g К-И гладкий", "M10-6g", "25"),
        ("Пробка для резьбы M10-6g К-ПР", "M10-6g", "19"),
        ("Пробка для скобы M10-6g У-ПР", "M10-6g", "8"),
        ("Пробка для кольца M10-6g У-НЕ", "M10-6g", "15"),
        ("M10-6g У-ПР (5)", "M10-6g", "5"),
        ("M10-6g ПР(7) НЕ(9)", "M10-6g", "7 9"),
        ("M10-6g kind=4", "M10-6g", "4"),
        ("Tr40x7-7e У-ПР", "Tr40x7-7e", "8"),
        (f"M12-2H5D(3) СР₂ {SOCKET}", f"M12-2H5D groups=3 {SOCKET}", "37"),
        (f"M12-2H5D(2) ПР {SOCKET}", f"M12-2H5D groups=2 {SOCKET}", "34"),
        (f"Пробка сортировочная M12-2H5D(3) {SOCKET}", f"M12-2H5D groups=3 {SOCKET}", "36 37"),
    ],
)
def test_ordinary_spellings_are_read(typed, canonical, marked):
    limits = derive_limits(typed)
    assert (limits.designation, " ".join(limits.marked_elements)) == (canonical, marked)
    assert replace(limits, marked_elements=()) == derive_limits(canonical)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("M12", "no tolerance class"),
        ("M10x1.56g", "no pitch 1.56"),
        ("M10-6H/6g", "M10-6H or for M10-6g"),
        ("M10-6H6g", "M10-6H or for M10-6g"),
        ("M12-2H5D(2)/3p(2)", "M12-2H5D(2) or for M12-3p(2)"),
        ("M10-6н", "“н” is not a tolerance letter"),
        ("M10-6g6h", "not a tolerance class"),
        ("M10-6X", "not a tolerance position"),
        ("Tr40x7-7E", "not a tolerance position"),
        ("M10-11g", "no grade 11"),
        ("M13-6H", "no coarse pitch"),
        ("Tr40-7e", "needs its pitch"),
        ("M10x1.3-6H", "no pitch 1.3"),
        ("M10x0-6H", "no pitch 0"),
        ("M700x6-6H", "out of range"),
        ("Tr20x9(P4)-7e", "whole number of starts"),
        ("M2x6-6H TD2=300", "zero or less"),
        ("M10LH-6H-RH", "left-hand and a right-hand"),
        ("M10-6H-S-30", "in group L, not S"),
        ("M10-6H тугая", "“тугая”"),
        ("Кольцо M10-6H", "internal thread's class"),
        ("Пробка M10-6g", "external thread's class"),
        ("Пробка M10-6g ПР", "external thread's class"),
        ("M10-6H КПР-НЕ", "no gauge КПР-НЕ"),
        ("Кольцо M10-6g КПР-НЕ", "КПР-НЕ is a plug's code"),
        ("M10-6g НЕ(1)", "no gauge НЕ (1)"),
        ("Скоба M10-6g ПР(1)", "no gauge ПР (1)"),
        ("Кольцо регулируемое Tr40x7-7e", "fit none"),
        ("Пробка шпоночная M10-6H", "keyway or depth"),
        ("M10-6H ГОСТ 10071-89", "cites GOST 10071"),
        ("M10-6g es=32", "wrong sign"),
        ("M10-6g es=-0.032", "takes micrometres"),
        ("M10-6g Td2=0", "above zero"),
        ("M10-6g Td2=2000", "table 5 has no row"),
        ("M10-6g TD2=180", "does not apply"),
        ("M10-6g go_grade=4", "does not apply"),
        ("M10-8g go_grade=4", "It can be: 6"),
        ("M10-6g reserve=5", "here 4.5 µm"),
        ("M10-6g minor_tolerance=wide", "does not apply"),
        ("M12-3p(2) groups=3", "two values"),
        ("Tr40x7-7e groups=2", "does not apply"),
    ],
)
def test_a_refusal_names_its_cause(typed, cause):
    with pytest.raises(DesignationError) as refusal:
        derive_limits(typed)
    assert cause in str(refusal.value)


METRIC = st.tuples(
    st.sampled_from(["M8", "M12x1.5", "M24", "M100x4", "M16xPh3P1.5"]),
    st.sampled_from(["6g", "4h", "7g6g", "6e", "6H", "5H6H", "7G", "6E"]),
)
TRAPEZOIDAL = st.tuples(st.sampled_from(["Tr40x7", "Tr20x8(P4)"]), st.sampled_from(["7e", "8c", "8H"]))


@given(METRIC | TRAPEZOIDAL, st.sampled_from(["", "-L", "-120"]), st.sampled_from(["", "-LH"]), st.booleans())
def test_a_designation_round_trips_and_keeps_its_case(thread, engagement, hand, hand_first):
    size, field = thread
    canonical = f"{size}-{field}{engagement}{hand}"
    cyrillic = str.maketrans("MxHEecT.", "МхНЕесТ,")
    size, field = size.translate(cyrillic), field.translate(cyrillic)
    typed = f"{size} {hand[1:]} – {field}{engagement}" if hand_first else f"{size} {field}{engagement}{hand}"
    assert derive_limits(f"Калибр {typed}").designation == derive_limits(canonical).designation == canonical


STARTS = st.sampled_from(["M", "Tr", "M10", "M1-6g", "M10-6H", "M10-8g", "M12-3p", "Tr40x7-7e", "Tr8x1.5-7H"])
PIECES = st.sampled_from(
    [
        *"0123456789 -x.,/()=HhgPLSİ²٣",
        *("LH", "Ph", "-6g", "-6H", "(2)", "(P1)", "9" * 40, " ПР", " У-СР", " К-И", " скоба", " гладкий"),
        *(" контрольный", " es=-", " Td2=", " TD1=", " groups=", " kind=", " go_grade=", " reserve="),
        *(" engagement=", " root=annex", " gauge_length="),
    ]
)


@settings(max_examples=500)
@given(STARTS, st.text(max_size=8) | st.lists(PIECES, max_size=6).map("".join))
def test_any_text_is_refused_with_a_sentence_or_has_a_canonical_form(start, rest):
    try:
        outcome = derive_limits(start + rest).designation
    except DesignationError as refusal:
        outcome = refusal
    if isinstance(outcome, str):
        assert derive_limits(outcome).designation == outcome
    else:
        assert str(outcome).endswith((".", "?"))
