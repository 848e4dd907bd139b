"""Three years of workplaces that wear gauges out and replace them, played in order of date."""

import heapq
import itertools
import random
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, timedelta
from functools import partial

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.common.verdict import Verdict
from gaugetrack.registry.choices import Action
from gaugetrack.registry.models import Gauge
from gaugetrack.registry.services import gauge_register
from gaugetrack.runtime.demo.catalogue import ARTICLES, JOBS, MAKERS, POSTS, SHOPS, STORE, Article
from gaugetrack.runtime.demo.clock import past_clock
from gaugetrack.runtime.demo.measuring import Bench
from inspection.ledger.models import Inspection, Kind
from inspection.lifecycle.reviews import open_reviews, review_close
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.records.entry import Entry
from inspection.records.services import inspection_record

_DAYS = 3 * 365
_DAYS_OF_OPEN_ADVICE = 60
_REPAIRED_SHARE = 0.06
_CONCLUSIONS = (
    "Parts in stock were sorted with a new gauge. None was out of tolerance.",
    "The last two batches were measured. Three parts went for rework.",
    "The wear is slight beside the part's tolerance. No action.",
)


@dataclass
class Workplace:
    article: Article
    shop: str
    holder: str
    job: str
    life_days: float


@dataclass
class Posting:
    """One gauge at one workplace."""

    gauge: Gauge
    workplace: Workplace
    since: date
    life_days: float


class History:
    def __init__(self, users: dict[str, User], today: date, chance: random.Random) -> None:
        self.technician, self.manager = users[Role.TECHNICIAN], users[Role.MANAGER]
        self.storekeeper = users[Role.STOREKEEPER]
        self.bench = Bench(today, chance)
        self._today, self._chance = today, chance
        self._day = today - timedelta(days=_DAYS)
        self._serials, self._order = itertools.count(1), itertools.count()
        self._diary: list[tuple[date, int, Callable[[], object]]] = []

    def play(self) -> None:
        """Up to yesterday."""
        chance = self._chance
        for article in ARTICLES:
            for _ in range(article.workplaces):
                shop = chance.choice(list(SHOPS))
                holder = chance.choice([f"Badge {chance.randint(1000, 4999)}"] * 6 + list(POSTS))
                life_days = article.life_days * SHOPS[shop] * chance.lognormvariate(0, 0.2)
                workplace = Workplace(article, shop, holder, chance.choice(JOBS), life_days)
                self._after(int(chance.triangular(0, _DAYS - 60, 0)), partial(self._equip, workplace))
            for _ in range(article.spares):
                self._after(_DAYS - chance.randint(5, 330), partial(self._receive, article, STORE))
        with past_clock(self._day) as clock:
            while self._diary and self._diary[0][0] < self._today:
                self._day, _, step = heapq.heappop(self._diary)
                clock.turn_to(self._day)
                step()

    def register(self, article: Article, shop: str) -> Gauge:
        return gauge_register(
            actor=self.technician,
            number=f"D-{next(self._serials):04}",
            designation=article.designation,
            drawing_sizes=article.drawing_sizes,
            location=shop,
            maker=self._chance.choice(list(MAKERS)),
        )

    def inspect(self, gauge: Gauge, life_used: float, kind: str = Kind.PERIODIC) -> Inspection:
        entry = Entry(self.bench.readings(gauge.limits, life_used), kind=kind)
        return inspection_record(actor=self.technician, gauge=gauge, entry=entry).record

    def _after(self, days: int, step: Callable[[], object]) -> None:
        heapq.heappush(self._diary, (self._day + timedelta(days=days), next(self._order), step))

    def _receive(self, article: Article, shop: str) -> Gauge:
        gauge = self.register(article, shop)
        self.inspect(gauge, 0, Kind.INCOMING)
        return gauge

    def _equip(self, workplace: Workplace) -> None:
        gauge = self._receive(workplace.article, workplace.shop)
        gauge_issue(
            actor=self.storekeeper,
            gauge=gauge,
            holder=workplace.holder,
            shop=workplace.shop,
            job=workplace.job,
        )
        life_days = workplace.life_days * MAKERS[gauge.maker] * self._chance.lognormvariate(0, 0.12)
        self._plan_inspection(Posting(gauge, workplace, self._day, life_days))

    def _plan_inspection(self, posting: Posting) -> None:
        posting.gauge.refresh_from_db(fields=["due_date"])
        assert posting.gauge.due_date is not None
        late = self._chance.randint(20, 90) if self._chance.random() < 0.15 else self._chance.randint(-8, 6)
        days = max((posting.gauge.due_date - self._day).days + late, 20)
        self._after(days, partial(self._inspect_posted, posting))

    def _inspect_posted(self, posting: Posting) -> None:
        record = self.inspect(posting.gauge, (self._day - posting.since).days / posting.life_days)
        posting.gauge.refresh_from_db(fields=["advice"])
        if Verdict(record.verdict).passes and not posting.gauge.advice:
            self._plan_inspection(posting)
            return
        # The latest advice is left for the visitor to act on.
        if posting.gauge.advice and (self._today - self._day).days <= _DAYS_OF_OPEN_ADVICE:
            return
        gauge_return(actor=self.storekeeper, gauge=posting.gauge)
        self._after(self._chance.randint(6, 25), partial(self._dispose_of, posting))
        self._after(self._chance.randint(1, 5), partial(self._equip, posting.workplace))

    def _dispose_of(self, posting: Posting) -> None:
        gauge = posting.gauge
        for review in open_reviews().filter(failure__gauge=gauge):
            review_close(actor=self.manager, review=review, conclusion=self._chance.choice(_CONCLUSIONS))
        if self._chance.random() < _REPAIRED_SHARE:
            gauge_move(actor=self.technician, gauge=gauge, action=Action.REPAIR, reason="Chrome and lap")
            self._after(self._chance.randint(30, 60), partial(self._take_back, gauge))
        else:
            gauge_move(actor=self.manager, gauge=gauge, action=Action.WRITE_OFF, reason="Worn")

    def _take_back(self, gauge: Gauge) -> None:
        gauge_move(actor=self.technician, gauge=gauge, action=Action.REPAIRED)
        self._check_spare(gauge)

    def _check_spare(self, gauge: Gauge) -> None:
        self.inspect(gauge, 0)
        self._after(350, partial(self._check_spare, gauge))
