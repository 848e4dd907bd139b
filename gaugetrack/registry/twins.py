"""Numbers that release 0.1.0 told apart although they look the same, such as Latin y-1 and Cyrillic у-1.

One gauge of such a pair has the usual key. Its twin keeps the key that 0.1.0 gave it until it is renumbered,
and that key is tried first, so each label still finds the gauge that it found before.
"""

import re
import unicodedata

_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u200b-\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff]"
)
_LOOK_ALIKES = str.maketrans("АВЕЁКМНОРСТХ‐‑‒–—−", "ABEEKMHOPCTX------")


def former_key(number: str) -> str:
    tidied = " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", number)).split())
    return tidied.upper().translate(_LOOK_ALIKES)
