"""The parts of a gauge's name, as a family supplies them."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from gaugetrack.common.phrases import Argument, Phrase
from standards.naming import code_label, with_decimals


class Title(NamedTuple):
    """`Thread ring`, `M10-6g` and `GO`. Texts are already in the reader's language.

    `qualifier` stands before a `size` that would be ambiguous without the noun, as `hole` does.
    """

    noun: Phrase
    size: str
    sides: str = ""
    qualifier: Phrase | None = None


def size_text(size: str, details: Iterable[Argument] = ()) -> str:
    """A size with the reader's decimal sign, and in brackets what else sets this gauge apart."""
    text, more = str(with_decimals(size)), "; ".join(map(str, details))
    return f"{text} ({more})" if more else text


def sides_text(codes: Sequence[str]) -> str:
    if sorted(codes) == ["GO", "NOGO"]:
        return str(Phrase("GO/NOGO"))
    return ", ".join(str(code_label(code)) for code in codes)


def split_options(designation: str) -> tuple[str, dict[str, str]]:
    """A canonical designation without its `name=value` words, and those words."""
    size, *words = re.split(r" (\w+)=", designation)
    return size, dict(zip(words[::2], words[1::2], strict=True))
