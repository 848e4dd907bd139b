"""Names that are fixed in JSON and in the database, as a reader of each language knows them."""

import re
from collections.abc import Iterable
from decimal import Decimal
from functools import reduce

from gaugetrack.common.phrases import Argument, Phrase


def _by_english(*phrases: Phrase) -> dict[str, Phrase]:
    return {phrase.template: phrase for phrase in phrases}


# Thread gauges are left out: their codes are the standard's own numbers.
_CODES = _by_english(
    Phrase("GO"),
    Phrase("NOGO"),
    Phrase("K-GO"),
    Phrase("K-NOGO"),
    Phrase("K-WEAR"),
    Phrase("MAX"),
    Phrase("MIN"),
    Phrase("PLUG"),
    Phrase("PRISM"),
    Phrase("SET-GO"),
    Phrase("SET-NOGO"),
    Phrase("PIN"),
    Phrase("MASTER"),
)
_FORMULA_WORDS = _by_english(
    Phrase("reserve"),
    Phrase("runout"),
    Phrase("gauge_length"),
    Phrase("tan"),
    Phrase("Δupper"),
    Phrase("Δlower"),
    Phrase("Δworn"),
)
_EXAMPLES = _by_english(
    Phrase("hole 195 +0.060 0"),
    Phrase("shaft 60 -0.010 -0.110"),
    Phrase("M12x1.5-6H"),
    Phrase("M20x1.5-7g6g-LH"),
    Phrase("keyway-plug 25H7 8JS9"),
    Phrase("keyway-prism 25 8N9"),
    Phrase("keyway-plug 25H7 8D10 key=taper l1=40"),
    Phrase("keyway-slot 8JS9"),
    Phrase("keyway-hub-depth 25 T=0.2"),
    Phrase("M12x1.5-6H ISO 1502"),
    Phrase("depth 50h11 scheme=1"),
    Phrase("depth 100 +0.2 -0.2 scheme=3"),
    Phrase("hole 0.2500 0.2540 in class=ZZ"),
    Phrase("shaft 0.4990 0.5010 in class=Z"),
)
_FORMULA_TOKEN = re.compile(r"[0-9]+\.[0-9]+|\w+")


def standard_label(standard: str) -> Phrase:
    """`GOST 21401-75`, which a Russian reader sees as `ГОСТ 21401-75`."""
    if standard.startswith("GOST "):
        return Phrase("GOST %(number)s", number=standard.removeprefix("GOST "))
    return Phrase.verbatim(standard)


def code_label(code: str) -> Phrase:
    """An element's code, such as `GO`, which a Russian reader sees as `ПР`."""
    return _CODES.get(code) or Phrase.verbatim(code)


def example_label(example: str) -> Phrase:
    """A family's example, as the reader would type that marking."""
    return _EXAMPLES.get(example) or Phrase.verbatim(example)


def formula_text(formula: str) -> str:
    """A formula or a single symbol, with the reader's words and decimal sign."""

    def shown(token: re.Match[str]) -> str:
        if "." in token[0]:
            return str(Phrase("%(size)s", size=Decimal(token[0])))
        return str(_FORMULA_WORDS.get(token[0], token[0]))

    return _FORMULA_TOKEN.sub(shown, formula)


def with_decimals(text: str) -> Argument:
    """Sizes such as `25 +0.021 0` for use in a sentence, where they take the reader's decimal sign."""
    number = re.search(r"[0-9]+\.[0-9]+", text)
    if number is None:
        return text
    before, after = text[: number.start()], with_decimals(text[number.end() :])
    return Phrase("%(before)s%(number)s%(after)s", before=before, number=Decimal(number[0]), after=after)


def listed(items: Iterable[Argument]) -> Argument:
    """One or more items that may hold decimal commas, so that Russian parts them with semicolons."""
    return reduce(lambda head, last: Phrase("%(items)s, %(last)s", items=head, last=last), items)
