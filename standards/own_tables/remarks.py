"""Words that change no gauge of any family: who made it, of what, and how many there are.

A built-in standard knows every word that matters to it, and can pass over the rest. A table cannot:
`Stub` or `Dryseal` looks just like a maker's name.
"""

import re

from standards.marking.doubtful import has_meaning
from standards.marking.harmless import COUNTS, STEELS
from standards.own_tables.spelling import spelling_of

_NAME = r"(?:[«\"“][^«»\"“”0-9]+[»\"”]|[^\W\d_]{3,})"
_REMARKS = (
    # A company, or whatever is introduced as one.
    rf"(?:(?:пр-в[оа]|производств[оа]|изготовитель|производитель|завод|з-д|ооо|[озп]?ао|нп[опф]|тд"
    rf"|made (?:by|in)|maker|mfr)[.:]? )+(?P<name>{_NAME})",
    # Tool works go by their initials: ЧИЗ, КМИЗ.
    r"(?-i:[А-Я]{1,3}ИЗ)|крин|микрон|туламаш|micron|mitutoyo|mahr|tesa|jbo|osg|emuge|insize|starrett"
    r"|deltronic|hemco|meyer|vermont|pmc|greenfield",
    r"(?:стальн|твердосплавн|хромированн|закаленн)[а-я]{2,3}|сталь|(?:tool )?steel|carbide|chrome|hardened",
)
_ANY_REMARK = re.compile(rf"(?<![\w-])(?:{'|'.join(_REMARKS)})(?![\w-])", re.IGNORECASE)


def without_remarks(marking: str) -> str:
    bare = _ANY_REMARK.sub(_unless_telling, STEELS.sub(" ", COUNTS.sub(" ", marking)))
    return " ".join(bare.split())


def _unless_telling(remark: re.Match[str]) -> str:
    """What follows `завод` may be no name at all, but the hand or the kind of gauge."""
    name = remark["name"] or ""
    read = spelling_of(name)
    is_telling = read.shapes or read.codes or read.natures or any(map(has_meaning, re.findall(r"\w+", name)))
    return remark[0] if is_telling else " "
