"""The gauges that one worker takes at the counter. The page carries them, so two tabs do not mix."""

from dataclasses import dataclass, field
from typing import Self

from django.http import HttpRequest, QueryDict

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.scanning import AmbiguousScan, gauge_by_scan
from inspection.lifecycle.services import objection_to_issue
from inspection.lifecycle.sets import partner_ids

_TEXT_FIELDS = ("holder", "shop", "job", "expected_return", "expected_gaugings")


@dataclass
class Basket:
    """`candidates` are the gauges that the last scan could mean, and `objection` is why it was not added.

    `shortfall` says why the gauges will not last the job.
    """

    gauges: list[Gauge]
    objection: Phrase | None = None
    shortfall: Phrase | None = None
    candidates: list[Gauge] = field(default_factory=list)
    partners: dict[int, int] = field(default_factory=dict)

    @classmethod
    def posted(cls, request: HttpRequest, first: Gauge) -> Self:
        ids = [text for text in request.POST.getlist("also") if text.isdecimal() and len(text) < 19]
        others = Gauge.objects.filter(pk__in=ids).exclude(pk=first.pk).order_by("number_order")
        basket = cls([first, *others])
        basket._complete_sets()
        return basket

    @property
    def fixed(self) -> list[int]:
        """The ids of those that cannot be left out: the first gauge and the other of its set."""
        first = self.gauges[0].pk
        return [first, self.partners.get(first, first)]

    def take(self, data: QueryDict) -> bool:
        """Whether the request only changed the basket."""
        if "remove" in data:
            self.gauges = [
                each
                for each in self.gauges
                if each.pk in self.fixed
                or data["remove"] not in (str(each.pk), str(self.partners.get(each.pk)))
            ]
            return True
        try:
            gauge = gauge_by_scan(data.get("chosen") or data.get("holder", ""), exact="chosen" in data)
        except AmbiguousScan as doubt:
            self.objection, self.candidates = doubt.message, doubt.gauges
        except Refusal:
            return False
        else:
            self.objection = objection_to_issue(gauge)
            if self.objection is None and gauge not in self.gauges:
                self.gauges.append(gauge)
                self._complete_sets()
        return True

    def _complete_sets(self) -> None:
        ids = {gauge.pk for gauge in self.gauges}
        self.partners = partner_ids(ids)
        self.gauges += Gauge.objects.filter(pk__in=self.partners.keys() - ids).order_by("number_order")

    @staticmethod
    def typed_besides(data: QueryDict) -> dict[str, str]:
        """What the form keeps. The holder's field held a scan, unless a button was pressed."""
        kept = _TEXT_FIELDS if "remove" in data or "chosen" in data else _TEXT_FIELDS[1:]
        return {name: data.get(name, "") for name in kept if name in data}
