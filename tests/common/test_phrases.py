import json
from datetime import date
from decimal import Decimal

from gaugetrack.common import phrases
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase


def test_users_text_is_never_read_as_a_template():
    assert str(Phrase.verbatim("100% %(x)s")) == "100% %(x)s"


def test_the_order_of_arguments_does_not_matter():
    assert len({Phrase("%(a)s %(b)s", a=1, b=2), Phrase("%(a)s %(b)s", b=2, a=1)}) == 1


def test_a_stored_phrase_comes_back_with_its_types_and_trailing_zeros():
    inner = Phrase("%(size)s mm", size=Decimal("25.0010"))
    phrase = Phrase("%(a)s %(b)s %(c)s %(d)s", a=inner, b=date(2026, 3, 2), c=7, d="7")
    restored = Phrase.from_stored(json.loads(json.dumps(phrase.to_stored())))
    assert restored == phrase
    assert str(restored).startswith("25.0010 mm ")


def test_a_phrase_is_translated_when_shown_and_its_text_arguments_are_not(monkeypatch):
    phrase = Phrase("%(name)s: %(state)s, %(size)s", name="worn", state=Phrase("worn"), size=Decimal("2.5"))
    monkeypatch.setattr(phrases, "_locale", phrases._Locale())
    phrases.localize_with(
        translate=lambda text: {"worn": "изношен"}.get(text, text),
        format_value=lambda value: str(value).replace(".", ","),
    )
    assert str(Refusal(phrase)) == "worn: изношен, 2,5"


def test_a_tiny_decimal_is_spelled_out():
    assert str(Phrase("%(step)s", step=Decimal("1E-7"))) == "0.0000001"
