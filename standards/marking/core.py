"""The designation proper, once the words are gone: its loose spellings, and its repetitions."""

import re
from dataclasses import dataclass, replace
from decimal import Decimal

from standards.marking.numbers import NUMBER
from standards.marking.reader import Marking
from standards.marking.text import latin

_EMPTY_BRACKETS = re.compile(r"\([- ,;:./+]*\)")
_LEADING = re.compile(r"^(?:[ ,:(]|\.(?![0-9]))*(?:[-/+ ]*;(?:[- ,;:/(]|\.(?![0-9]))*)?")
_TRAILING = re.compile(r"(?:[- ,;:./(]|(?<=; )\+)+$")
_PAIRED = re.compile(r"(\([^()]*\))|[()]")

_BEFORE, _AFTER = r"(?<![\w.+±×])", r"(?![\w×]|\.[0-9])"
_BETWEEN = r"[- ,;:/_(]"
_CLASS = r"(?:[1-9]|10) ?(?:[A-Ha-hнnprs]|j[hk]?|m)(?: ?[1-9][A-Ha-hн])?"
_PREFIX = r"(?:[Mm]|[Tt][RrPp]\.?)"
_PITCH = rf" ?[xX×] ?(?:P[hH] ?)?{NUMBER}(?: ?\( ?[Pp] ?{NUMBER} ?\)| ?P ?{NUMBER})?"
_SIZE = rf"(?P<prefix>{_PREFIX}) ?(?P<diameter>{NUMBER})(?P<pitch>{_PITCH})?(?P<hand>[- ]*LH)?"
_FIELD = r"[A-Za-zн]{1,2} ?[0-9]{1,2}"

_THREAD = re.compile(
    rf"{_BEFORE}{_SIZE}(?P<between>{_BETWEEN}+)(?P<tolerance>{_CLASS}){_AFTER}(?P<tail>(?:-(?:[SNL]|LH)\b)*)"
)
_THREAD_PART = re.compile(
    rf"{_BEFORE}(?:{_SIZE}(?:{_BETWEEN}+(?P<own>{_CLASS}(?:-(?:[SNL]|LH))*))?"
    rf"|(?P<bare>{NUMBER}{_PITCH})|(?<!/)(?P<tolerance>{_CLASS})(?! ?[0-9])"
    rf"|(?P<plain>{NUMBER} ?{_FIELD})|(?<!-)(?<!- )(?<!\()(?P<number>{NUMBER})){_AFTER}"
)
_PLAIN = re.compile(
    rf"{_BEFORE}(?<!-)(?:[dD] ?)?(?P<diameter>{NUMBER})(?:{_BETWEEN}*)(?P<tolerance>{_FIELD}){_AFTER}"
)
_PLAIN_PART = re.compile(
    rf"{_BEFORE}(?<![-/])(?<![-+±] )"
    rf"(?:(?:[dD] ?)?(?P<number>{NUMBER})(?P<own> ?{_FIELD})?|(?P<tolerance>{_FIELD})){_AFTER}"
)
_PITCH_WORDS = latin("с шагом|С ШАГОМ|шаг|Шаг|ШАГ")
_NAMED_PITCH = re.compile(rf"(?:{_PITCH_WORDS}|(?i:pitch)) ?({NUMBER})|({NUMBER}) ?(?i:pitch)")
_HEAD = rf"{_BEFORE}({_PREFIX} ?{NUMBER})"
_RESPELLINGS = tuple(
    (re.compile(pattern), spelling)
    for pattern, spelling in (
        (rf"^({_PREFIX})-(?=[0-9])", r"\1"),
        (r"^([LR]H)[ ,;-]+(.+)", r"\2 \1"),
        (r"[ ,;]+([LR]H)\b", r" \1"),
        # A whole number after a space could be a count, so it is not taken for the pitch.
        (rf"{_HEAD}(?: ?- ?| ?[xX×]? ?P ?| (?=[0-9]\.))({NUMBER})(?={_BETWEEN}+{_CLASS}{_AFTER})", r"\1x\2"),
        (rf"{_HEAD}({_PITCH}) ?[xX×] ?(?={_CLASS}{_AFTER})", r"\1\2-"),
        (rf"^({_CLASS})[ ,;)]+({_PREFIX} ?{NUMBER}(?:{_PITCH})?)((?: ?LH)?)$", r"\2-\1\3"),
        (rf"^((?:[HhFfEeg]|[Jj][Ss])(?:[6-9]|1[0-7]))[ ,;)]+[dD]?({NUMBER})$", r"\2\1"),
    )
)
_CLASS_AFTER_X = re.compile(
    rf"{_BEFORE}([Mm] ?({NUMBER})) ?[xX×] ?(?=([3-9])[E-He-h](?:[3-9][E-He-h])?{_AFTER})"
)
# No metric thread has fewer pitches in its diameter, but for the smallest, whose pitch is under 1 mm.
_LEAST_PITCHES = 8


@dataclass(frozen=True)
class Repeat:
    """A second mention of the size. It agrees if `body` gives the same designation as the marking."""

    text: str
    body: str


@dataclass(frozen=True)
class Core:
    """`text` is the designation as it was found, and `stray` what stands unexplained before it."""

    marking: Marking
    text: str = ""
    repeats: tuple[Repeat, ...] = ()
    stray: str = ""


def trimmed(marking: Marking) -> Marking:
    """Without the brackets and punctuation that the words around the designation have left behind."""
    text = marking.typed_body.translate(str.maketrans("[]{}", "()()"))
    text = re.sub(r'(?<![0-9])"|(?<=[^\W\d][0-9])"|(?<=[^\W\d][0-9]{2})"', " ", text)
    text = " ".join(_EMPTY_BRACKETS.sub(" ", text).split())
    text = _tidied(text)
    return replace(marking, typed_body=text, body=latin(text))


def find_core(marking: Marking) -> Core:
    """For a designation with one size. What is not understood stays in the body, to be refused."""
    body = _CLASS_AFTER_X.sub(_class_after_x, _with_named_pitch(marking.body))
    for pattern, spelling in _RESPELLINGS:
        body = pattern.sub(spelling, body)
    if threads := list(_THREAD.finditer(body)):
        main = max(threads, key=lambda each: bool(each["pitch"]))
        size = body[main.start() : main.start("between")]
        spelt, parts = f"{size}-{main['tolerance']}{main['tail']}", _THREAD_PART
    elif not re.search(rf"^{_PREFIX} ?[0-9]|{_PREFIX} ?{NUMBER}{_PITCH}", body) and (
        found := _PLAIN.search(body)
    ):
        main, spelt, parts = found, found["diameter"] + found["tolerance"], _PLAIN_PART
    else:
        return Core(replace(marking, body=body))
    repeats = []

    def take(part: re.Match[str]) -> str:
        other = (_thread_body if parts is _THREAD_PART else _plain_body)(part, main)
        if other:
            repeats.append(Repeat(part[0], other))
        return part[0] if other is None else ""

    before, after = parts.sub(take, body[: main.start()]), body[main.end() :]
    # What touches the designation belongs to it: the other half of a fit, or a length of engagement.
    touching, space, after = after.partition(" ") if after[:1] not in "(,;" else ("", "", after)
    after = _EMPTY_BRACKETS.sub("", touching + space + parts.sub(take, after))
    stray = before.strip(" ,;:()") if re.search(r"[^- ,;:./()]", before) else ""
    body = _tidied(f"{before if stray else ''}{spelt}{after}")
    return Core(replace(marking, body=body), main[0], tuple(repeats), stray)


def _tidied(text: str) -> str:
    text = _TRAILING.sub("", _LEADING.sub("", text))
    return _TRAILING.sub("", " ".join(_PAIRED.sub(lambda pair: pair[1] or " ", text).split()))


def _with_named_pitch(body: str) -> str:
    named = _NAMED_PITCH.search(body)
    if named is None:
        return body
    pitch, rest = named[1] or named[2], f"{body[: named.start()]} {body[named.end() :]}"
    size = re.search(_BEFORE + _SIZE, rest)
    if size is None or (size["pitch"] and size["pitch"].strip(" xX×") != pitch):
        return body
    if not size["pitch"]:
        rest = f"{rest[: size.end('diameter')]}x{pitch}{rest[size.end('diameter') :]}"
    return _tidied(_EMPTY_BRACKETS.sub("", rest))


def _class_after_x(match: re.Match[str]) -> str:
    """`M8x6g` has a class; `M64x6g` may as well have a pitch and half a class."""
    return f"{match[1]}-" if Decimal(match[2]) < int(match[3]) * _LEAST_PITCHES else match[0]


def _thread_body(part: re.Match[str], main: re.Match[str]) -> str | None:
    """The designation that the part stands for: empty if it only repeats the diameter, None if it is none."""
    size, tolerance = main.string[main.start() : main.start("between")], main["tolerance"] + main["tail"]
    if part["number"]:
        return "" if Decimal(part["number"]) == Decimal(main["diameter"]) else None
    if part["tolerance"]:
        return f"{size}-{part['tolerance']}{main['tail']}"
    if part["bare"]:
        return f"{main['prefix']}{part['bare']}{main['hand'] or ''}-{tolerance}"
    if part["own"] or part["plain"]:
        return part[0]
    if part[0].replace(" ", "").upper() == (main["prefix"] + main["diameter"]).upper():
        return ""
    return f"{part[0]}-{tolerance}"


def _plain_body(part: re.Match[str], main: re.Match[str]) -> str | None:
    if part["tolerance"]:
        return "" if part["tolerance"] == main["tolerance"] else None
    if part["own"]:
        return part[0]
    return "" if Decimal(part["number"]) == Decimal(main["diameter"]) else None
