"""Finding a gauge by what a barcode scanner typed, whichever keyboard layout was on."""

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.directory.layouts import TO_ENGLISH, TO_RUSSIAN
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.selectors import gauge_by_number, stored_keys


class AmbiguousScan(Refusal):
    """The key D gives the Cyrillic В, so with gauges B-1 and D-1 only the user can tell which is meant."""

    def __init__(self, gauges: list[Gauge]) -> None:
        numbers = ", ".join(gauge.number for gauge in gauges)
        message = Phrase(
            "Under another keyboard layout this is another gauge. Which is it: %(numbers)s?", numbers=numbers
        )
        super().__init__(message, field="number", code="ambiguous_scan")
        self.gauges = gauges


def gauge_by_scan(typed: str, *, exact: bool = False) -> Gauge:
    """`exact` is for a number that came from a button rather than from the keyboard."""
    if not exact:
        has_latin = any(letter.isascii() and letter.isalpha() for letter in typed)
        found = _gauges_numbered(typed) if has_latin else _gauges_numbered(typed, typed.translate(TO_ENGLISH))
        found = found or _gauges_numbered(typed.translate(TO_RUSSIAN))
        if len(found) > 1:
            raise AmbiguousScan(found)
        if found:
            return found[0]
    return gauge_by_number(typed, field="number")


def _gauges_numbered(*numbers: str) -> list[Gauge]:
    return list(Gauge.objects.filter(number_key__in=stored_keys(numbers)).order_by("number_order"))
