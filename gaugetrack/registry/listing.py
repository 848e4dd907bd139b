"""Counting and paging the register by the index that suits its filters and its order."""

from functools import cached_property
from typing import Any

from django.db import connection
from django.db.models import Index, OrderBy, QuerySet
from django.db.models.functions import Coalesce

from gaugetrack.database.hints import through
from gaugetrack.registry.indexes import FOR_SEARCH, WIDE_INDEXES
from gaugetrack.registry.models import Gauge

# Up to so many gauges are sorted sooner than they are, at worst, found along the index of their order.
_FEW = 500
# SQLite sorts many more in that time, as long as it need not read their rows.
_FEW_IN_AN_INDEX = 20_000


class Listing:
    """Stands in for a query set in a paginator. The gauges are sorted by `ascending` or `descending`."""

    def __init__(self, gauges: QuerySet[Gauge]) -> None:
        self._gauges = gauges
        self._order: Any = gauges.query.order_by

    def count(self) -> int:
        return self._count

    def __getitem__(self, part: slice) -> list[Gauge]:
        # The ids come from an index, and only the page's rows are read.
        ids = self._found().values("pk")[part]
        return list(Gauge.objects.without_bulk().filter(pk__in=ids).order_by(*self._order))

    def _found(self) -> QuerySet[Gauge]:
        sorted_by = [term.expression.name for term in self._order]
        in_order, narrowing = self._covering({sorted_by[0]}), self._narrowing
        on_sqlite = connection.vendor == "sqlite"
        few = _FEW_IN_AN_INDEX if on_sqlite and narrowing and {*sorted_by} <= {*narrowing.fields} else _FEW
        if in_order and (in_order is narrowing or self._count > few):
            return through(self._gauges, in_order)
        if narrowing is None:
            return self._gauges
        if on_sqlite:
            return through(self._gauges, narrowing)
        return self._gauges.order_by(_unindexed(self._order[0]), *self._order[1:])

    @cached_property
    def _count(self) -> int:
        return (through(self._gauges, self._narrowing) if self._narrowing else self._gauges).count()

    @cached_property
    def _filtered_by(self) -> set[str]:
        where: Any = self._gauges.query.where
        compared = [lookup.lhs for lookup in where.leaves() if hasattr(lookup, "lhs")]
        # What is not a plain column is a part of `own_values`, which no index holds.
        return {each.target.name if hasattr(each, "target") else "own_values" for each in compared}

    @cached_property
    def _narrowing(self) -> Index | None:
        if "search_text" in self._filtered_by and connection.vendor == "sqlite":
            return FOR_SEARCH
        return self._covering(self._filtered_by)

    def _covering(self, leading: set[str]) -> Index | None:
        """An index that starts with one of `leading` and answers every filter. Ids are sought directly."""
        for index in WIDE_INDEXES:
            if index.fields[0] in leading and self._filtered_by <= set(index.fields) - {"id"}:
                return index
        return None


def _unindexed(term: OrderBy) -> OrderBy:
    """The same order. PostgreSQL would follow its index, and might read most rows to find a rare few."""
    same = Coalesce(term.expression, term.expression)
    return OrderBy(same, descending=term.descending, nulls_last=term.nulls_last)
