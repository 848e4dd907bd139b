"""Telling a description of damage from a way of saying that there is none."""

import re

from gaugetrack.common.text import tidy

# Named, because «нет зуба» and "no handle" are damage.
_HARM = (
    r"((видим|внешн|механическ)\w+ |visible |visual )?"
    r"((поврежд|дефект|замечан|забоин|царапин|корроз|трещин|скол)\w*|damages?|defects?|remarks?|findings?|issues?)"
)
_ABSENT = r"нет|нету|отсутству\w+|не ?(обнаруж|выявл|име)\w+|none( found| seen| visible| noted)?|not found"
_NO_DAMAGE = re.compile(
    rf"[-‐‑‒–—−_/ ]*|0|({_HARM}:? )?({_ABSENT})|(нет|без|не имеет|no|without) {_HARM}( found| seen| noted)?"
    r"|не ?поврежд[её]н\w*|н/?д|(в )?норм[ае]?|ок|no|nil|nothing|n/?a|ok|okay|undamaged|not damaged|intact"
)


def damage_in(text: str) -> str:
    """The text, or nothing if it only says that there is no damage."""
    return "" if _NO_DAMAGE.fullmatch(tidy(text).lower().strip(" .!")) else text
