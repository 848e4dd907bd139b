"""The kinds of key, and the keyway sizes that their standards give for each diameter."""

from collections.abc import Mapping
from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum

from gaugetrack.common.phrases import Phrase
from standards.limits import Figure, Unit
from standards.tables import read_rows


class Key(StrEnum):
    PARALLEL = "parallel"
    TAPER = "taper"
    WOODRUFF = "woodruff"


KEY_STANDARDS = {Key.PARALLEL: "23360-78", Key.TAPER: "24068-80", Key.WOODRUFF: "24071-97"}


@dataclass(frozen=True)
class StandardKeyway:
    """`figures` holds those of h, t1, t2 and r that are known and that a gauge depends on."""

    key: Key
    series: str
    over: Decimal
    up_to: Decimal
    includes_lower: bool
    width: Decimal
    figures: Mapping[str, Figure]


def standard_keyways(key: Key, series: str, diameter: Decimal) -> tuple[StandardKeyway, ...]:
    """One at most, except for a Woodruff key whose series is not given."""
    return tuple(
        keyway
        for keyway in _KEYWAYS
        if keyway.key == key
        and series in ("", keyway.series)
        and (keyway.over < diameter <= keyway.up_to or (keyway.includes_lower and diameter == keyway.over))
    )


def _keyway(row: Mapping[str, str]) -> StandardKeyway:
    key, over, up_to = Key(row["key"]), Decimal(row["over_mm"]), Decimal(row["up_to_mm"])
    source = Phrase(
        "GOST %(standard)s, width %(width)s mm, diameters over %(over)s up to %(up_to)s mm",
        standard=KEY_STANDARDS[key],
        width=Decimal(row["b"]),
        over=over,
        up_to=up_to,
    )
    unconfirmed = {symbol: f"keys/{key}/{symbol}/{over}-{up_to}" for symbol in row["unconfirmed"].split()}
    figures = {
        symbol: Figure(symbol, Decimal(row[symbol]), Unit.MM, source, unconfirmed.get(symbol, ""))
        for symbol in ("h", "t1", "t2", "r")
        if row[symbol]
    }
    includes_lower = row["includes_lower"] == "yes"
    return StandardKeyway(key, row["series"], over, up_to, includes_lower, Decimal(row["b"]), figures)


_KEYWAYS = tuple(map(_keyway, read_rows("standards.keyway", "keys_mm.csv")))
