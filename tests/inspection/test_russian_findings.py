from decimal import Decimal

import pytest
from django.utils import translation

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.judging.assessment import assess
from inspection.judging.checks import Check
from inspection.judging.readings import Reading
from standards.catalogue import derive_limits


def in_language(language, stored):
    with translation.override(language):
        return str(Phrase.from_stored(stored))


def test_a_finding_made_in_russian_is_stored_for_both_languages():
    with translation.override("ru"):
        (finding,) = assess(derive_limits("25H7"), [Reading("NOGO", "size", Decimal("25.018"))]).findings
        stored = finding.to_stored()
    assert in_language("en", stored).startswith("NOGO, Size: 25.0180 is below")
    assert in_language("ru", stored).startswith("НЕ · Размер: 25,0180 — меньше")


def test_a_thread_gauge_is_named_by_its_letters_as_well_as_its_number():
    (finding,) = assess(derive_limits("M10-6g"), [], checks=[Check("1", "К-И", enters=True)]).findings
    assert in_language("en", finding.to_stored()).startswith("1 (GO): check plug К-И (6)")
    assert in_language("ru", finding.to_stored()).startswith("ПР (1): контркалибр К-И (6)")


@pytest.mark.parametrize(
    ("marking", "missing"),
    [
        ("25H7", "Не хватает: ПР — размер; НЕ — размер."),
        ("M10-6H", "Не хватает: ПР (21) — средний диаметр; НЕ (22) — средний диаметр"),
        ("M10-6g", "Не хватает: ПР (1) — средний диаметр или КПР-ПР, КПР-НЕ, К-И;"),
    ],
)
def test_what_is_missing_is_named_in_words(marking, missing):
    with pytest.raises(Refusal) as refused:
        assess(derive_limits(marking), [])
    assert missing in in_language("ru", refused.value.message.to_stored())
