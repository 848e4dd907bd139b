"""Signs of a gauge's family that the vocabulary does not cut out of a marking."""

import re

from standards.marking.numbers import NUMBER
from standards.marking.vocabulary import Word


def _starting(stems: str) -> re.Pattern[str]:
    return re.compile(rf"(?<![^\W\d_])(?:{stems})[^\W\d_]*", re.IGNORECASE)


# These stay in the body, for their family to read or for a refusal to quote.
STEMS = {
    Word.KEYWAY: _starting(r"шпон|клинов|key(?:s?\b|way|seat)|woodruff"),
    Word.DEPTH: _starting(r"глубин|глуб\b|уступ|высот|ступенчат|depth|height|steps\b|stepped"),
    Word.TAPER: _starting(r"конус|конич|кон\b|морзе|taper|cones?\b|conic|morse"),
    Word.UNCOVERED: _starting(
        r"шлиц|шл\b|эвольвент|трубн|труб\b|дюйм|упорн|уп\b|шестигран|квадрат"
        r"|шаблон|щуп|резьбомер|радиусомер|соосн|расположени|симметричн"
        r"|template|feeler|concentric|coaxial|flush|splin|involute|serrat|pipe|inch|unified|whitworth|buttress|hex|square"
        r"|(?:acme|un[cf]|unef|np[ts]f?|bs[pwf][pt]?)\b"
    ),
}

_DIAMETER_BY_PITCH = re.compile(rf"{NUMBER} ?[xX×] ?[0-9]")
_THREAD_STANDARDS = {
    Word.METRIC: frozenset({"24997", "16093", "24705", "9150", "8724"}),
    Word.TRAPEZOIDAL: frozenset({"10071", "9562", "24737", "9484"}),
}


def with_family_words(
    words: frozenset[Word], typed_body: str, body: str, cited: frozenset[str]
) -> frozenset[Word]:
    found = {*words, *(word for word, stem in STEMS.items() if stem.search(typed_body))}
    # 40x7 is a shaft's field too, so here a weaker sign is enough to tell a thread.
    may_be_thread = _DIAMETER_BY_PITCH.match(body) is not None
    if may_be_thread:
        found |= {word for word, standards in _THREAD_STANDARDS.items() if standards & cited}
    if Word.METRIC_OR_MM in found and (may_be_thread or not body):
        found.add(Word.METRIC)
    if Word.TRAPEZOIDAL in words:  # Its full name is "metric trapezoidal thread".
        found.discard(Word.METRIC)
    return frozenset(found - {Word.METRIC_OR_MM})
