"""What a laboratory decides where a marking is silent."""

from dataclasses import dataclass
from decimal import Decimal
from enum import StrEnum


class System(StrEnum):
    GOST = "gost"
    ISO = "iso"


@dataclass(frozen=True)
class Preferences:
    """`system` is the meaning of a marking that cites no standard.

    `wear_allowance` is how far, in mm, a GO gauge may wear past its zone if its standard sets no wear limit.
    """

    system: System = System.GOST
    wear_allowance: Decimal | None = None
