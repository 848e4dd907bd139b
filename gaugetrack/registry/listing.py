"""Offered by release 0.1.0. Nothing here uses it: a query set pages as well."""

from django.db.models import QuerySet

from gaugetrack.registry.models import Gauge


class Listing:
    def __init__(self, gauges: QuerySet[Gauge]) -> None:
        self._gauges = gauges

    def count(self) -> int:
        return self._gauges.count()

    def __getitem__(self, part: slice) -> list[Gauge]:
        return list(self._gauges[part])
