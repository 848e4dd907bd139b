"""Which spellings are one name. The keys are stored, so a change here needs a migration."""

import re

from gaugetrack.common.text import tidy

_LOOK_ALIKES = str.maketrans("АВЕЁКМНОРСТУХ‐‑‒–—−", "ABEEKMHOPCTYX------")
# A bare N stands for № only in Russian: "Line N2" may be next to "Line S2".
_NUMBER_SIGN = re.compile(r"[№#]|\bNO\.?(?= ?\d)|(?<=[А-ЯЁ] )N[°º.]?(?= ?\d)")
# A number keeps what stands between its digits, so 2-1 is neither 21 nor 2.1.
_PART = re.compile(r"\d+(?:[-.,/]\d+)*|[^\W\d_]+|[^\w\s.,\"'«»“”„()-]")
_SPACED_DASH = re.compile(r" ?- ?")


def name_key(name: str) -> str:
    """The same for Цех 2, цех №2 and ЦЕХ-2."""
    shouted = tidy(name).upper()
    plain = _SPACED_DASH.sub("-", _NUMBER_SIGN.sub(" ", shouted).translate(_LOOK_ALIKES))
    return " ".join(_PART.findall(plain)) or shouted
