import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from standards.catalogue import derive_limits
from standards.limits import DesignationError, IncompleteDesignation

PLUG, PRISM = "keyway-plug 25H7 8JS9", "keyway-prism 25 8N9"


@pytest.mark.parametrize(
    ("typed", "canonical"),
    [
        ("Калибр-пробка шпоночный 25H7 8Js9", PLUG),
        ("Пробка шпоночная Ø25 Н7 × 8 Js9 ПР ГОСТ 24109-80", PLUG),
        ("Пробка 25H7 паз 8JS9", PLUG),
        ("25H7/8JS9 ГОСТ 24109-80", PLUG),
        ("Калибр шпоночный 25Н7х8JS9", PLUG),
        ("Калибр для втулки со шпоночным пазом 25H7(+0,021), 8JS9(±0,018)", PLUG),
        ("Пробка шпоночная d=25Н7, b=8Js9", PLUG),
        ("keyway plug 8JS9 25H7 key=parallel", PLUG),
        ("Калибр-призма 8N9 Ø25", PRISM),
        ("Призма шпоночная 25х8N9", PRISM),
        ("Призма 8N9 d25", PRISM),
        ("Призма 8N9 d=25", PRISM),
        ("Калибр для шпоночного паза вала 25k6 8N9", PRISM),
        ("keyway 25h6-8N9", PRISM),
        ("Пробка 25H7 8JS9 (шпонка клиновая) l1=40,0мм", f"{PLUG} key=taper l1=40"),
        ("Пробка шпоночная 25H7 8JS9 l1=40 ГОСТ 24068-80", f"{PLUG} key=taper l1=40"),
        (f"{PRISM} key=taper l1=40", f"{PRISM} key=taper"),
        ("Призма 11 2,5N9 под сегментную шпонку, исп. 2", "keyway-prism 11 2.5N9 key=woodruff series=2"),
        (f"{PLUG} t1=4,50 h=7", f"{PLUG} h=7 t1=4.5"),
    ],
)
def test_ordinary_spellings_are_read(typed, canonical):
    limits = derive_limits(typed)
    assert limits.designation == canonical
    assert limits == derive_limits(canonical)


@pytest.mark.parametrize(
    ("typed", "cause"),
    [
        ("Пробка шпоночная 25H7", "both the diameter and the keyway's width"),
        ("25H7 ГОСТ 24109-80", "both the diameter and the keyway's width"),
        ("Калибр шпоночный 8N9", "is a slot gauge"),
        ("keyway 25 8N9", "Is this a keyway plug"),
        ("keyway-plug 25 8JS9", "bore lacks its tolerance"),
        ("keyway-plug 25H7 8", "width lacks its tolerance"),
        ("keyway-plug 25h7 8JS9", "shaft's field"),
        ("keyway-prism 25H7 8N9", "hole's field"),
        ("keyway-plug 25H7 8js9", "Is it JS9"),
        ("keyway-plug 25н7 8JS9", "not a tolerance letter"),
        ("keyway-plug 25H5 8JS9", "not grade 5"),
        ("keyway-plug 520H7 100JS9", "up to 500 mm"),
        ("keyway-prism 500 110N9", "1 to 100 mm"),
        ("keyway-prism 25 8H12", "no gauge for a keyway 8H12"),
        ("keyway-prism 250 56P8", "no gauge for a keyway 56P8"),
        ("keyway-plug 8H7 25JS9", "does not fit"),
        ("keyway-prism b=25N9 d=8", "does not fit"),
        ("keyway-plug 25H7(+0.025) 8JS9", "Which is meant"),
        ("Пробка шпоночная вала 25H7 8JS9", "Which is it"),
        ("Скоба шпоночная 25h7 8N9", "another kind"),
        ("keyway-plug 25H7 8JS9 T=0.2", "depth gauge only"),
        (f"{PLUG} 7", "not understood"),
        (f"{PLUG} НЕ", "no НЕ"),
        (f"{PLUG} ГОСТ 2534-77", "GOST 2534"),
        (f"{PLUG} key=round", "not a kind of key"),
        (f"{PLUG} клиновая key=woodruff", "two kinds of key"),
        (f"{PLUG} series=1", "Only a Woodruff key"),
        (f"{PLUG} key=woodruff series=3", "either 1 or 2"),
        (f"{PLUG} l1=40", "taper keys only"),
        (f"{PLUG} key=taper l1=0", "above zero"),
        (f"{PLUG} key=taper l1=NaN", "above zero"),
        (f"{PLUG} key=taper l1=9000", "cannot be right"),
        (f"{PLUG} r=0.2", "does not take r"),
        (f"{PLUG} Ts=0.1", "does not take Ts"),
        (f"{PLUG} h=3", "does not stand out"),
        (f"{PRISM} r=25", "too large"),
    ],
)
def test_a_refusal_names_its_cause(typed, cause):
    with pytest.raises(DesignationError, match=cause):
        derive_limits(typed)


@pytest.mark.parametrize(("typed", "name"), [(f"{PLUG} key=taper", "l1"), ("Калибр-призма 8N9", "d")])
def test_a_gap_is_a_question_whose_answer_completes_the_marking(typed, name):
    with pytest.raises(IncompleteDesignation) as gap:
        derive_limits(typed)
    assert [question.name for question in gap.value.questions] == [name]
    assert derive_limits(f"{typed} {name}=25").family == "keyway"


@given(
    st.decimals(11, 500, places=1),
    st.sampled_from(["H6", "H7", "F8", "K7", "H9", "H11", "H14", "H17", ""]),
    st.integers(1, 10),
    st.sampled_from(["H9", "Js9", "N9", "P9", "D10", "H11"]),
    st.sampled_from(["", "key=taper l1=12,5", "key=woodruff", "key=woodruff series=2", "t1=1"]),
)
def test_a_marking_round_trips_and_its_zones_are_in_order(diameter, bore, width, field, words):
    limits = derive_limits(
        f"{'Пробка' if bore else 'Призма'} шпоночная Ø{diameter}{bore} {width}{field} {words}"
    )
    assert derive_limits(limits.designation) == limits
    for feature in limits.elements[0].features:
        if feature.main:
            assert feature.wear_limit < feature.new_min < feature.new_max < feature.workpiece.high


OPTIONS = [f" {name}=" for name in ("key", "series", "l1", "h", "t1", "r", "Ts", "d", "b")]
PIECES = st.sampled_from([*"0129 +-±.,/()=xİ", "H7", "N9", "taper", " паз ", " исп ", "9" * 40, *OPTIONS])
STARTS = st.sampled_from(["keyway ", "Призма 25 ", "keyway-plug 3H6 ", PLUG, PRISM])


@settings(max_examples=500)
@given(STARTS, st.text() | st.lists(PIECES, max_size=6).map("".join))
def test_any_text_is_refused_with_a_sentence_or_has_a_canonical_form(start, rest):
    try:
        outcome = derive_limits(start + rest).designation
    except DesignationError as refusal:
        outcome = refusal
    if isinstance(outcome, str):
        assert derive_limits(outcome).designation == outcome
    else:
        assert str(outcome).endswith((".", "?"))
