"""Finds a unified thread in a gauge's name, however it is written."""

import re
import unicodedata
from decimal import Decimal

from gaugetrack.common.phrases import Phrase
from standards.family import Claim
from standards.limits import DesignationError, UnclearDesignation
from standards.marking.harmless import PIECES
from standards.marking.inches import INCH_SIGN, INCH_WORDS
from standards.marking.numbers import leftover
from standards.marking.text import latin
from standards.marking.uncovered import refuse_other_inch_threads
from standards.unified.thread import GRADED_SERIES, NUMBERED_SIZES, SERIES, rounded, series_of
from standards.unified.tolerances import is_tabulated, untabulated

_SERIES = r"UN(?:EF|C|F|S)?(?![A-Z])"
_CLASS_WORD = rf"(?:class|cl\.?|{latin('класс|КЛАСС|кл|КЛ')})\.?"
_THREAD = re.compile(
    rf"(?<![\w/.#№+±])(?:(?P<series_first>{_SERIES})[- ]*)?"
    r"(?:(?P<sign>#|№|N[or°º]\.?|number) ?)?"
    r"(?P<size>(?:(?P<whole>[0-9]{1,2})[-. ])?(?P<fraction>[0-9]{1,2}/[0-9]{1,2})"
    r"|[0-9]{0,2}\.[0-9]{1,5}|[0-9]{1,2})(?![0-9/])"
    rf"(?P<inch> ?(?:{INCH_SIGN}|{latin('дюйма?')}))?"
    r"(?:(?: ?[-x×] ?| )(?P<tpi>(?:4|11)[- ]1/2|[0-9]{1,2}(?:\.[0-9])?)(?![0-9/]|[AB]\b)(?: ?TPI)?)?"
    rf"(?:[- ]*(?P<series>{_SERIES}))?(?P<hand>[- ]*[LR]H)?"
    rf"(?:(?:(?<![0-9])|[- ,(]+)(?:{_CLASS_WORD} ?)?(?P<fit>[1-3] ?[AB])(?![\w]|/[0-9]))?"
    r"(?P<hand_last>[- ]*[LR]H\b)?",
    re.IGNORECASE,
)
_GLUED = re.compile(r"(?<=[a-zа-я]{3}\.)(?=[0-9#№])|(?<=[Øø⌀∅])(?=[0-9.])|(?<=[1-3][ABАВ])(?=LH\b)")
_VULGAR_FRACTION = re.compile(r" ?[¼-¾⅛-⅞]")
_LOOSE_FIT = re.compile(rf"(?<![\w.=])(?:{_CLASS_WORD} )?([1-3][AB])(?!\w)")
_CITATION = re.compile(
    r"\b(?:(?:per|to|по) )?(?:(?:ANSI|ASME)[ /]*)*[BВ] ?1\.[12](?:-[0-9]{4})?(?![\w.])"
    r"|\b(?:ANSI|ASME)\b(?! ?/?[A-ZВ]+ ?[0-9])|\bunified\b|\bунифицированн\w+",
    re.IGNORECASE,
)
_SETTING = re.compile(r"\b(?:master )?set(?=[- ]plugs?\b|-(?:NOT?-?)?GO\b)-?|\bmaster\b|\btruncated\b", re.I)
_NOT_GO = re.compile(r"\b(?:HI|LO)\b")
_GRADE = re.compile(
    rf"(?<![\w=])(?:(?:{_CLASS_WORD}|tol(?:erance|\.)?|(?i:set)) )?([XW])(?:[- ]tol(?:erance|\.)?)?(?![\w=])"
    r"(?! ?[0-9]+(?![0-9.]))",
    re.IGNORECASE,
)
_PITCH_DIAMETER = re.compile(r"\b(?:P\.? ?D\b\.?|pitch dia(?:meters?|\.)?|средний диаметр|d2\b) ?[:=]?", re.I)
_ENGRAVED = re.compile(
    r"(?:\b(?:(?P<nogo>NOT?[- ]?GO|НЕ)|(?P<go>GO|ПР))[ :]*)?"
    rf"(?<![\w.=+±])(?<![ (]-)(?P<value>[0-9]{{0,2}}\.[0-9]{{4,5}})(?![0-9.])(?: ?{INCH_SIGN})?",
    re.IGNORECASE,
)
_BOTH_SIDES = re.compile(r"(?:GO|ПР)[-/ &]*$", re.IGNORECASE)
_SIZE_AND_SERIES = re.compile(r"[0-9]\"? ?[-x×] ?[0-9.]+[- ]*[A-Z]{2,}")
_METRIC_SIZE = re.compile(r"(?<![^\W\d])(?:M|T[rR]) ?[0-9]|[0-9] ?[A-Za-z]{1,2}[0-9]|[+±] ?[0-9]")
_MODIFIED = re.compile(r"\b(?:MOD|SPCL)\b", re.IGNORECASE)
_BARE_POINT = re.compile(r"(?<![\w.])\.(?=[0-9])")
_LEAST_PITCHES = 4  # In a diameter. The coarsest standard thread, #6-32, has 4.4.


def claim_thread(text: str) -> Claim | None:
    """The body is the diameter, the threads per inch, the series and the class, then any engraved sizes."""
    text = _GLUED.sub(" ", _VULGAR_FRACTION.sub(_spelt_out, text))
    found = next(filter(_is_unified, _THREAD.finditer(latin(text))), None)
    if found is None:
        if named := _SIZE_AND_SERIES.search(text):
            refuse_other_inch_threads(named[0])
        return None
    rest = f"{text[: found.start()]} ; {text[found.end() :]}"
    refuse_other_inch_threads(latin(rest))
    if modified := _MODIFIED.search(rest):
        raise leftover(modified[0])
    _check_whole_number(found, text)
    typed_series = {name.upper() for name in (found["series_first"], found["series"]) if name}
    hands = {hand[-2:].upper() for hand in (found["hand"], found["hand_last"]) if hand}
    if len(typed_series) > 1 or len(hands) > 1:
        raise _unclear(found[0])
    typed = "".join(typed_series)
    diameter, tpi = _diameter_and_tpi(found, typed)
    fit = found["fit"] or ""
    if not fit and (loose := _LOOSE_FIT.search(latin(rest))):
        fit, rest = loose[1], f"{rest[: loose.start()]} ; {rest[loose.end() :]}"
    rest, engraved = _take_engraved(_in_known_words(rest))
    hand = {"LH": " left-hand", "RH": " ; right-hand"}.get("".join(hands), "")
    body = [diameter, tpi, series_of(diameter, tpi, typed), fit.replace(" ", "").upper() or "?", *engraved]
    return Claim(" ".join(map(str, body)), rest + hand)


def _spelt_out(sign: re.Match[str]) -> str:
    space = " " if sign.string[: sign.start()][-1:].isalnum() else ""
    return space + unicodedata.normalize("NFKC", sign[0].strip()).replace("⁄", "/")


def _is_unified(found: re.Match[str]) -> bool:
    if found["series"]:
        return True
    # Beside a size in millimetres, `10-24-2B` is somebody's code.
    around = f"{found.string[: found.start()]} ; {found.string[found.end() :]}"
    return bool(found["series_first"] or (found["tpi"] and found["fit"])) and not _METRIC_SIZE.search(around)


def _check_whole_number(found: re.Match[str], text: str) -> None:
    """In `shop 2 1/4-20`, the 2 may belong to either."""
    if found["whole"]:
        head = text[: found.end("whole")]
        if any(piece.end() == len(head) for pattern in PIECES for piece in pattern.finditer(head)):
            raise _unclear(found[0])


def _diameter_and_tpi(found: re.Match[str], series: str) -> tuple[Decimal, Decimal]:
    diameters = _diameters(found)
    if not found["tpi"]:
        pairs = [pair for pair, name in SERIES.items() if name == series and pair[0] in diameters]
        if len(pairs) != 1 or series not in GRADED_SERIES:
            raise _unclear(found[0])
        return pairs[0]
    tpi = Decimal(re.sub("[- ]1/2", ".5", found["tpi"]).removesuffix(".0"))
    if standard := [diameter for diameter in diameters if (diameter, tpi) in SERIES]:
        return standard[0], tpi
    if "." in found["size"]:
        diameters = diameters[:1]
    possible = [each for each in diameters if is_tabulated(each, tpi) and each * tpi >= _LEAST_PITCHES]
    if len(possible) > 1:
        raise _unclear(found[0])
    if not possible:
        raise untabulated(diameters[0], tpi)
    return possible[0], tpi


def _diameters(found: re.Match[str]) -> list[Decimal]:
    """What the size may mean: 10 is #10 or ten inches, and .312 may be short for 5/16."""
    size, sizes = found["size"], []
    if size.isdigit():
        if int(size) in NUMBERED_SIZES and not found["inch"]:
            sizes.append(NUMBERED_SIZES[int(size)])
        if int(size) and not found["sign"]:
            sizes.append(Decimal(size))
    elif found["fraction"]:
        numerator, denominator = map(int, found["fraction"].split("/"))
        if 0 < numerator < denominator and denominator in (2, 4, 8, 16, 32, 64) and not found["sign"]:
            sizes.append(rounded(int(found["whole"] or 0) + Decimal(numerator) / denominator))
    elif not found["sign"]:
        sizes.append(rounded(Decimal(size)))
        sixteenths = rounded(sizes[0] * 16, 0) / 16
        if len(size.partition(".")[2]) == 3 and abs(sixteenths - sizes[0]) == Decimal("0.0005"):
            sizes.append(sixteenths)
    if not sizes or not all(sizes) or size.startswith("00"):
        raise _unclear(found[0])
    return sizes


def _in_known_words(rest: str) -> str:
    rest = _NOT_GO.sub("NOGO", _SETTING.sub(" setting ", _CITATION.sub(" ; ", rest)))
    for grade in reversed(list(_GRADE.finditer(latin(rest)))):
        rest = f"{rest[: grade.start()]} ; set={grade[1].upper()} ; {rest[grade.end() :]}"
    return rest


def _take_engraved(rest: str) -> tuple[str, list[str]]:
    """Each as `side:size`. The side is left in the text, where it names an element."""
    engraved = []

    def take(found: re.Match[str]) -> str:
        side = "nogo" if found["nogo"] else "go" if found["go"] else ""
        is_pair = _BOTH_SIDES.search(found.string[: found.start()])
        is_followed = re.match(r" ?[-/]? ?[0-9]*\.[0-9]", found.string[found.end() :])
        engraved.append(f"{'' if is_pair or is_followed else side}:{found['value']}")
        return f" {found['nogo'] or found['go'] or ''} ; "

    rest = _ENGRAVED.sub(take, _PITCH_DIAMETER.sub(" ", rest))
    # Without its zero, an unexplained -.0005 would pass for a catalogue number.
    return _BARE_POINT.sub("0.", INCH_WORDS.sub(" ; ", rest)), engraved


def _unclear(text: str) -> DesignationError:
    message = Phrase(
        "“%(text)s” is not a clear inch thread. "
        "Write it as in 1/4-20 UNC-2B, #10-24 UNC-2A or 1.000-14 UNS-2B.",
        text=text.strip(),
    )
    return UnclearDesignation(message)
