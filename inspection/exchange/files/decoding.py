"""Finding a text file's encoding from its mark or, failing that, from what each reading would say."""

import codecs
import re

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.sheets import Question, unreadable

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# Each with its handicap: KOI8-R has the same letters as Windows-1251, and is far rarer.
_CODE_PAGES = {"windows-1251": 0, "cp866": 0, "windows-1252": 0, "koi8-r": 0.5}
_SAMPLE_LINES = 300

_CONTROL = re.compile("[\x00-\x08\x0e-\x19]")
_ACCENTED = "À-ÖØ-öø-ÿ"
_ODDITIES = re.compile(
    rf"[^\x00-\x7fА-яЁё{_ACCENTED}№«»„“”‘’–—…°±×µ§·½¼¾€\xa0]"
    r"|[а-яё](?=[А-ЯЁ])"
    r"|(?<=[a-z])[А-я]|[А-я](?=[a-z])"
    rf"|[{_ACCENTED}](?=[{_ACCENTED}])"
    rf"|(?<![A-Za-z])(?![Øø] ?\d)[{_ACCENTED}](?![A-Za-z])"
    r"|(?<=[^\W\d])[№«„°§·](?=[^\W\d])"
)
_TRADE_WORDS = re.compile("(?i)калибр|пробк|скоб|кольц|цех|инв|номер|дата|склад|участ|наимен|размер")


def decoded(content: bytes, encoding: str = "") -> str:
    """A byte-order mark outranks `encoding`."""
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), "")
    name = marked or encoding or _wide(content) or _narrow(content)
    try:
        text = content.decode(name)
    except LookupError:
        raise Refusal(Phrase("There is no encoding “%(name)s”.", name=name[:40])) from None
    except UnicodeError as error:
        message = Phrase(
            "Line %(line)s is not valid %(name)s. Save the file again in one encoding.",
            line=content.count(b"\n", 0, getattr(error, "start", 0)) + 1,
            name=name,
        )
        raise Refusal(message, code="bad_encoding") from None
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")  # DOS ends a file with Ctrl+Z.
    _refuse_binary(text)
    return text.replace("\x00", "")


def _refuse_binary(text: str) -> None:
    """A stray control character is only dirt."""
    if len(_CONTROL.findall(text, 0, 2000)) * 40 > min(len(text), 2000):
        raise unreadable()


def _wide(content: bytes) -> str:
    """In UTF-16, every digit and separator has a zero byte on the same side."""
    even, odd = content[0:4000:2].count(0), content[1:4000:2].count(0)
    if max(even, odd) * 40 < min(len(content), 4000) or min(even, odd) * 4 > max(even, odd):
        return ""
    return "utf-16-be" if even > odd else "utf-16-le"


def _narrow(content: bytes) -> str:
    lenient = content.decode("utf-8", "replace")
    broken = lenient.count("\ufffd") - content.count("\ufffd".encode())
    # Nearly valid UTF-8 is a damaged or mixed file, which no code page reads rightly either.
    if not broken or re.search("[А-я]{3}", lenient):
        return "utf-8"
    _refuse_binary(lenient)
    lines = [line[:400] for line in content.splitlines() if not line.isascii()][:_SAMPLE_LINES]
    sample = b"\n".join(lines)
    readings = {name: sample.decode(name, "replace") for name in _CODE_PAGES}
    oddness = {name: _oddness(text) + _CODE_PAGES[name] for name, text in readings.items()}
    best, *others = sorted(oddness, key=oddness.__getitem__)
    is_tied = any(oddness[name] == oddness[best] and readings[name] != readings[best] for name in others)
    if not is_tied and oddness[best] * 5 <= sum(byte > 127 for byte in sample):
        return best
    choices = [(name, Phrase.verbatim(f"{name}: {_excerpt(readings[name])}")) for name in (best, *others)]
    raise Question(Phrase("The file does not show its encoding. Which reads rightly?"), "encoding", choices)


def _oddness(text: str) -> int:
    return len(_ODDITIES.findall(text)) - 3 * len(_TRADE_WORDS.findall(text))


def _excerpt(text: str) -> str:
    first = next(place for place, character in enumerate(text) if not character.isascii())
    return " ".join(text[max(0, first - 15) : first + 35].split())
