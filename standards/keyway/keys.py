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
    """`figures` holds those of h, t1, t2 and r that are known and that a gauge depends on.

    `depths` are t1 and t2 for a depth gauge. GOST 24109-80 confirms h − t1, so t1 alone may be less sure.
    """

    key: Key
    series: str
    over: Decimal
    up_to: Decimal
    includes_lower: bool
    width: Decimal
    figures: Mapping[str, Figure]
    depths: Mapping[str, Figure]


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
    series = row["series"]

    def figures(symbols: tuple[str, ...], unconfirmed: str) -> dict[str, Figure]:
        keys = {symbol: f"keys/{key}{series}/{symbol}/{over}-{up_to}" for symbol in unconfirmed.split()}
        return {
            symbol: Figure(symbol, Decimal(row[symbol]), Unit.MM, source, keys.get(symbol, ""))
            for symbol in symbols
            if row[symbol]
        }

    return StandardKeyway(
        key,
        series,
        over,
        up_to,
        includes_lower=row["includes_lower"] == "yes",
        width=Decimal(row["b"]),
        figures=figures(("h", "t1", "t2", "r"), row["unconfirmed"]),
        depths=figures(("t1", "t2"), f"{row['unconfirmed']} {row['unconfirmed_alone']}"),
    )


_KEYWAYS = tuple(map(_keyway, read_rows("standards.keyway", "keys_mm.csv")))
