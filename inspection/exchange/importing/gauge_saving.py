"""Saving many gauges at once. Every value is made ready first, so the write lock is held only to insert."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from django.db import DEFAULT_DB_ALIAS, IntegrityError, connections, models, transaction
from django.utils import timezone

from gaugetrack.accounts.actors import Actor
from gaugetrack.audit.services import audit_entry, snapshot
from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase
from gaugetrack.database.inserting import insert_values
from gaugetrack.directory.services import shop_named
from gaugetrack.registry.choices import Status
from gaugetrack.registry.models import DETAIL_FIELDS, Gauge
from gaugetrack.registry.no_limits import NO_LIMITS_FAMILY
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.registry.services import REGISTERED_FIELDS, limit_sets_stored, limits_for
from inspection.alerts.services import alerts_sweep, loading_history
from inspection.exchange.importing.checking import Progress
from inspection.exchange.importing.markings import Kind
from inspection.exchange.importing.own_columns import own_fields_stored
from inspection.exchange.importing.terms import terms_lookup
from inspection.schedule.planning import Terms
from inspection.schedule.standing import carried_plan, schedule_fields
from standards.limits import Confirmations, Limits
from standards.web.basis import Basis
from standards.web.selectors import laboratory_basis_locked

TEXTS = ("location", "maker", "note", *DETAIL_FIELDS)
TERMS = ("interval_months", "policy", "gaugings_limit")

_KINDS_PER_TRANSACTION = 50
_PREPARING, _SAVING = Phrase("Working out the limits"), Phrase("Saving")
_AUDITED_IF_SET = (
    "own_values",
    "policy",
    "gaugings_limit",
    "status",
    "carried_inspected_on",
    "carried_due_date",
    "noted_inspected_on",
    "due_date",
)


class NewGauge(NamedTuple):
    """All but `kind` are fields of `Gauge`. `own_values` go by name, as a new field has no key yet."""

    kind: Kind
    marking: str
    number: str
    location: str
    maker: str
    note: str
    interval_months: int | None
    policy: str
    gaugings_limit: int | None
    carried_inspected_on: date | None
    carried_due_date: date | None
    noted_inspected_on: date | None
    status: str
    serial_number: str
    drawing: str
    part: str
    storage_cell: str
    responsible: str
    own_values: dict[str, str]


class _Insertion:
    """Rows of one model, which differ from `pattern` only in the fields named.

    The value of the `late` one is known only under the lock.
    """

    def __init__(self, pattern: models.Model, varying: Sequence[str], *, late: str) -> None:
        self._database = connections[DEFAULT_DB_ALIAS]
        self._model = type(pattern)
        fields = {each.attname: each for each in pattern._meta.concrete_fields if not each.primary_key}
        self._varying = [fields.pop(name) for name in varying]
        self._late = fields.pop(late)
        self._fixed = list(fields.values())
        self._constants = tuple(self._ready(each, getattr(pattern, each.attname)) for each in self._fixed)

    def _ready(self, field: models.Field, value: Any) -> Any:
        is_plain = value is None or type(value) in (str, int)
        return value if is_plain else field.get_db_prep_save(value, self._database)

    def row(self, values: Mapping[str, Any]) -> tuple[Any, ...]:
        return tuple([self._ready(each, values[each.attname]) for each in self._varying])

    def insert(self, rows: Iterable[tuple[Any, ...]], late: Iterable[Any]) -> None:
        blank = self._ready(self._late, self._late.get_default())
        whole = (
            (*row, self._ready(self._late, value) if value else blank, *self._constants)
            for row, value in zip(rows, late, strict=True)
        )
        insert_values(self._model, [*self._varying, self._late, *self._fixed], whole)


def gauges_save(
    *,
    actor: Actor,
    gauges: Sequence[NewGauge],
    confirmations: Confirmations,
    progress: Progress,
    on_saved: Callable[[int], None],
    own_fields: Sequence[OwnField] = (),
    derived: Mapping[Kind, Limits] | None = None,
) -> None:
    """All of them with their audit rows, their shops and the `own_fields` that are new, or none."""
    digests = _limit_sets(gauges, derived or {}, confirmations, progress)
    now, terms = timezone.now(), terms_lookup()
    gauge = Gauge(registered_at=now, status_since=now)
    varying = list(dict.fromkeys(["number_key", *gauge.refresh_keys(), *_fields(gauges[0], "", now, terms)]))
    varying.remove("own_values")
    register = _Insertion(gauge, varying, late="own_values")
    entry = audit_entry(actor=actor, action="gauge.import", subject=gauge)
    log = _Insertion(entry, ("object_label", "after"), late="object_id")
    rows, entries = [], []
    for done, new in enumerate(gauges):
        progress(_SAVING, done, len(gauges))
        vars(gauge).update(_fields(new, digests[new.kind], now, terms))
        gauge.refresh_keys()
        audited = [*REGISTERED_FIELDS, *(name for name in _AUDITED_IF_SET if getattr(gauge, name))]
        rows.append(register.row(vars(gauge)))
        entries.append(log.row({"object_label": new.number, "after": snapshot(gauge, audited)}))
    changed = Phrase("The register changed during the import, so nothing was saved. Import the file again.")
    try:
        with transaction.atomic():
            basis = laboratory_basis_locked()
            if confirmations != (basis if isinstance(confirmations, Basis) else basis.figures):
                raise Conflict(changed)
            if any(shop_named(shop) != shop for shop in dict.fromkeys(new.location for new in gauges)):
                raise Conflict(changed)
            keys = own_fields_stored(actor=actor, fields=own_fields)
            register.insert(
                rows, ({keys[name]: text for name, text in new.own_values.items()} for new in gauges)
            )
            ids = dict(Gauge.objects.filter(registered_at=now).values_list("number_key", "pk"))
            log.insert(entries, (str(ids[row[0]]) for row in rows))
            on_saved(len(rows))
    except IntegrityError as error:
        raise Conflict(changed) from error
    del rows, entries, ids
    if any(new.status == Status.IN_STORE for new in gauges):
        with loading_history():
            alerts_sweep()


def _fields(new: NewGauge, digest: str, now: object, terms: Callable[..., Terms]) -> dict[str, Any]:
    fields = new._asdict() | {
        "designation": new.kind.designation,
        "family": new.kind.family,
        "limit_set_id": digest,
        "inspected_on": new.carried_inspected_on or new.noted_inspected_on,
        # Readings from before the import must not put a stopped gauge back in the store.
        "recalled_at": None if new.status in (Status.AWAITING, Status.IN_STORE) else now,
        "due_date": None,
        "forecast_date": None,
        "gaugings_left": None,
        "stored_schedule": {},
    }
    del fields["kind"]
    if new.status == Status.IN_STORE:
        own = terms(new.kind.family, new.interval_months, new.policy, new.gaugings_limit)
        fields |= schedule_fields(carried_plan(new.carried_inspected_on, new.carried_due_date, own))
    return fields


def _limit_sets(
    gauges: Sequence[NewGauge],
    derived: Mapping[Kind, Limits],
    confirmations: Confirmations,
    progress: Progress,
) -> dict[Kind, str]:
    """Stored ahead in short transactions: a limit set that no gauge uses is never seen."""
    markings = list({new.kind: new.marking for new in gauges}.items())
    digests: dict[Kind, str] = {}
    for start in range(0, len(markings), _KINDS_PER_TRANSACTION):
        progress(_PREPARING, start, len(markings))
        batch = {
            kind: derived.get(kind)
            or limits_for(
                marking,
                kind.codes,
                kind.sizes,
                confirmations=confirmations,
                without_limits=kind.family == NO_LIMITS_FAMILY,
            )
            for kind, marking in markings[start : start + _KINDS_PER_TRANSACTION]
        }
        stored = limit_sets_stored(list(batch.values()), as_shipped=not confirmations)
        digests |= {kind: limit_set.digest for kind, limit_set in zip(batch, stored, strict=True)}
    return digests
