"""A verdict that an inspector stated, or that a certificate gave, is always shown as such."""

from decimal import Decimal as D

import pytest

from gaugetrack.common.verdict import Verdict
from inspection.judging.readings import Reading
from inspection.ledger.certificate import Certificate


@pytest.fixture
def taper(add_gauge):
    return add_gauge("Taper plug Morse 3", number="T-1", without_limits=True)


def test_it_is_labelled_scheduled_and_given_a_passport(printed, taper, enter):
    assert printed(f"/gauges/{taper.pk}/label/").text == "T-1 Taper plug Morse 3 NOT FOR USE"
    enter(taper, verdict="usable")
    assert printed(f"/gauges/{taper.pk}/label/").text == "T-1 Taper plug Morse 3 Use until 2 Sep 2027"
    assert "T-1 Taper plug Morse 3 12 2 Sep 2026 Sep" in printed("/documents/schedule/", year=2027).text
    passport = printed(f"/gauges/{taper.pk}/passport/").text
    for words in ("No limits are entered", "Verdict Usable (stated by", "Usable stated by the inspector"):
        assert words in passport


@pytest.mark.parametrize("document", ["protocol", "notice"])
def test_a_stated_verdict_claims_no_measurement(printed, taper, enter, document):
    text = printed(f"/inspections/{enter(taper, verdict='worn-out').pk}/{document}/").text
    assert "The verdict is stated by the inspector" in text
    for words in ("drawing", "compared with the limits"):
        assert words not in text


def test_a_certificate_is_named_wherever_its_verdict_is(printed, plug, enter):
    record = enter(plug, certificate=Certificate("Outside Lab", "77/26", Verdict.REJECTED))
    for document in ("protocol", "notice"):
        text = printed(f"/inspections/{record.pk}/{document}/").text
        assert "Calibrated outside: Outside Lab, certificate № 77/26." in text
        assert "verdict “Rejected”" in text
        for words in ("Inspected by", "Not checked", "no damage recorded"):
            assert words not in text
    assert "Rejected by certificate № 77/26 of Outside Lab" in printed(f"/gauges/{plug.pk}/passport/").text


def test_a_certificate_that_its_values_contradict_shows_both(printed, plug, enter):
    certificate = Certificate("Outside Lab", "77/26", Verdict.USABLE)
    record = enter(plug, Reading("GO", "size", D("24.99")), certificate=certificate)
    text = printed(f"/inspections/{record.pk}/protocol/").text
    for words in ("verdict is “Usable”", "The values are the certificate's", "past the wear limit"):
        assert words in text
    assert "is fit for use" not in text
