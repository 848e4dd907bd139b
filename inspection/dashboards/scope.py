"""The part of the plant that a dashboard shows, and links from its figures to the register."""

from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import NamedTuple
from urllib.parse import urlencode

from django.db.models import QuerySet
from django.urls import reverse

from gaugetrack.laboratory.models import Laboratory
from gaugetrack.registry.groups import FLEET
from gaugetrack.registry.models import Gauge


class Tally(NamedTuple):
    """A count of gauges, and the address that lists exactly them."""

    gauges: int
    url: str


@dataclass(frozen=True)
class Scope:
    today: date
    laboratory: Laboratory
    location: str = ""
    family: str = ""

    @property
    def terms(self) -> dict[str, str]:
        return {
            name: value for name, value in (("location", self.location), ("family", self.family)) if value
        }

    @property
    def gauges(self) -> QuerySet[Gauge]:
        return Gauge.objects.filter(**self.terms)

    @property
    def fleet(self) -> QuerySet[Gauge]:
        return self.gauges.filter(FLEET)

    def tally(self, gauges: int, **filters: object) -> Tally:
        """`filters` are the register's. An empty one lifts the scope's own."""
        query = {name: value for name, value in {**self.terms, **filters}.items() if value != ""}
        return Tally(gauges, f"{self._register}?{urlencode(query)}")

    def fleet_tally(self, gauges: int, **filters: object) -> Tally:
        return self.tally(gauges, fleet="true", **filters)

    @cached_property
    def _register(self) -> str:
        return reverse("gauges")
