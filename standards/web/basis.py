"""All that a laboratory has settled about limits: its confirmed figures, its choices and its own tables."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache

from gaugetrack.common.numbers import padded
from standards.catalogue import derive_limits
from standards.limits import Confirmations, Limits
from standards.own_tables.shelf import Shelf
from standards.preferences import Preferences, System
from standards.web.models import LimitsPreferences, TableRevision, TableState


@dataclass(frozen=True)
class Basis(Mapping[str, Decimal]):
    """It stands wherever `Confirmations` are taken. Two are equal if every marking means the same by both.

    `revisions` are the id, name, number and digest of each table in force.
    """

    figures: Confirmations
    preferences: Preferences
    revisions: tuple[tuple[int, str, int, str], ...]

    def __getitem__(self, key: str) -> Decimal:
        return self.figures[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.figures)

    def __len__(self) -> int:
        return len(self.figures)

    @property
    def shelf(self) -> Shelf:
        return _shelf_of(self.revisions)

    def limits(self, marking: str) -> Limits:
        return self.shelf.limits(marking, self.figures, self.preferences)


def limits_by(marking: str, basis: Confirmations | None) -> Limits:
    """Bare confirmations know no tables and no choices."""
    return basis.limits(marking) if isinstance(basis, Basis) else derive_limits(marking, basis)


def stored_preferences() -> Preferences:
    row = LimitsPreferences.objects.first() or LimitsPreferences()
    return Preferences(System(row.system), padded(row.wear_allowance, 0) if row.wear_allowance else None)


def basis_with(figures: Confirmations) -> Basis:
    in_force = TableRevision.objects.filter(state=TableState.IN_FORCE).order_by("pk")
    return Basis(figures, stored_preferences(), tuple(in_force.values_list("pk", "name", "number", "digest")))


@lru_cache(maxsize=2)
def _shelf_of(revisions: tuple[tuple[int, str, int, str], ...]) -> Shelf:
    """Approved rows never change, so what one process remembers under this key cannot go stale."""
    return shelf_of(list(TableRevision.objects.filter(pk__in=[pk for pk, *_ in revisions]).order_by("pk")))


def shelf_of(revisions: list[TableRevision]) -> Shelf:
    canonical = {marking: known for each in revisions for marking, known in each.canonical.items()}
    return Shelf((entry for each in revisions for entry in each.entries), canonical)
