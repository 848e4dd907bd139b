"""Headings of what a gauge's card says besides its marking. Each pattern fits a `plain_heading`."""

import re

_NO = r"(№|номер|no\.?|number|#)"
SERIAL_NUMBER = rf"^(зав(одской)?|сер(ийный)?|serial|ser)\W*{_NO}( калибра)?$|^{_NO} (заводской|серийный)$"
DRAWING = (
    rf"^(({_NO}|обозначение|шифр) ?(по )?)?(черт(еж[ау]?|\.)?|drawing|dwg\.?|drg\.?)( калибра)?( ?{_NO})?$"
    rf"|^ga(u)?ge drawing( {_NO})?$"
)
PART = (
    rf"^(({_NO}|обозначение|наименование|шифр|код|чертеж|{_NO} чертежа|для|контролируем\w+) ?)?"
    rf"(детал[ьи]|издели[ея])( ?{_NO})?$|^деталь\W+(издели|узел|операци)|^part ({_NO}|name|drawing)$"
)
STORAGE_CELL = (
    rf"^({_NO} ?)?(ячейк|стеллаж)\w*(\W+(хранения|склада|полка|ячейка|{_NO}))*$"
    rf"|^(место|полка)\W+ячейка$|^(storage )?(cell|bin|slot)( {_NO}| location)?$"
)
RESPONSIBLE = (
    r"^(фио |материально\W+|мат\W+)?(ответственн(ый|ое)|отв\.?)( лицо| за (хранение|калибр|эксплуатацию))?"
    r"(\W+фио\W*)?$"
)
# These name the shop in a file that has no better column for it.
STORAGE_PLACE = r"^место ?хран|^storage( place| location)?$"

# Marks an own field whose bare name would be taken for another column's.
_OWN_PREFIX = re.compile(r"(?i)(field|поле): (?=\S)")
ROW_NUMBER = (
    r"\bп ?[/\\.]? ?п\b|по пор|порядков|^(№ |номер )строки|^(row|line|item|seq|sl?|sr)\W*(no|number|#)?\W*$"
)


def own_heading(name: str, *, russian: bool = False) -> str:
    return f"{'Поле' if russian else 'field'}: {name}"


def own_name_in(heading: str) -> str:
    """Blank unless the heading is written as `own_heading` does."""
    match = _OWN_PREFIX.match(heading)
    return heading[match.end() :] if match else ""
