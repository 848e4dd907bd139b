"""The lists that can be exported. English files hold the API's names and codes; Russian ones, words."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from typing import Any

from django.db.models import QuerySet
from django.utils import translation
from django_filters import FilterSet
from rest_framework.serializers import Serializer

from gaugetrack.common.numbers import padded
from gaugetrack.common.verdict import Verdict, verdict_choices
from gaugetrack.registry.api import GaugeSerializer
from gaugetrack.registry.choices import Advice, Status, VerdictSource
from gaugetrack.registry.drawing import SPECIAL_FAMILY
from gaugetrack.registry.filters import GaugeFilter, all_gauges
from gaugetrack.registry.models import DETAIL_FIELDS, LimitSet, OwnField
from inspection.alerts.filters import AlertFilter
from inspection.alerts.models import AlertKind
from inspection.alerts.selectors import all_alerts
from inspection.alerts.serializers import AlertSerializer
from inspection.exchange.exporting.own_fields import headed, with_own_fields
from inspection.exchange.exporting.writers import Cell, csv_chunks, json_chunks, xlsx_chunks
from inspection.exchange.files.columns import GAUGES, READINGS, Layout
from inspection.exchange.files.objects import drawing_sizes_text
from inspection.exchange.files.unread import RUSSIAN_HEADINGS
from inspection.ledger.models import Kind
from inspection.records.filters import InspectionFilter
from inspection.records.selectors import all_records
from inspection.records.serializers import InspectionSerializer

CONTENT_TYPES = {
    "csv": "text/csv; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "json": "application/json",
}
_FETCHED = 500

Rows = Iterator[Mapping[str, Any]]


@dataclass(frozen=True)
class Listing:
    everything: Callable[[], QuerySet]
    filters: type[FilterSet]
    serializer: type[Serializer]
    rows: Callable[[QuerySet], Rows]
    names: Sequence[str]
    layout: Layout | None = None


def _gauge_rows(gauges: QuerySet) -> Rows:
    @cache
    def limits(digest: str) -> dict[str, str]:
        content = LimitSet.objects.get(digest=digest).content
        elements = content["elements"]
        if content["family"] == SPECIAL_FAMILY:
            return {"drawing_sizes": drawing_sizes_text(elements)}
        return {"elements": " ".join(element["code"] for element in elements)}

    for gauge in gauges.defer("stored_schedule", "search_text").iterator(_FETCHED):
        row = (
            vars(gauge)
            | limits(gauge.limit_set_id)
            | {"carried_over": gauge.is_carried_over, "has_limits": gauge.has_limits}
            | {"risk": None if (risk := gauge.risk) is None else Decimal(f"{risk:.4f}")}
        )
        yield row | ({"inspected_on": gauge.carried_inspected_on} if gauge.is_carried_over else {})


def _reading_rows(records: QuerySet) -> Rows:
    """A row for each reading or try of a check plug, under the gauge's present number."""
    own = ("date", "kind", "verdict", "wear_used", "damage", "note", "inspector_name", "id", "is_held")
    linked = ("gauge__number", "gauge__designation", "void", "decision__accepted")
    stored = ("stored_readings", "stored_checks", "stated_verdict", "stored_certificate")
    for record in records.values(*own, *linked, *stored).iterator(_FETCHED):
        record |= {
            "number": record["gauge__number"],
            "designation": record["gauge__designation"],
            "inspector": record["inspector_name"],
            "record": record["id"],
            "void": record["void"] is not None or None,
            "awaits_decision": (record["is_held"] and record["decision__accepted"] is None) or None,
            "verdict": Verdict.REJECTED.value if record["decision__accepted"] is False else record["verdict"],
        }
        if certificate := record["stored_certificate"]:
            record |= {f"certificate_{name}": text for name, text in certificate.items()}
        if record["stated_verdict"]:
            record["verdict_source"] = (
                VerdictSource.CERTIFICATE if certificate else VerdictSource.STATED
            ).value
        parts = [each | {"value_mm": padded(Decimal(each["value"]))} for each in record["stored_readings"]]
        parts += [
            each | {"turns": each["turns"] and Decimal(each["turns"])} for each in record["stored_checks"]
        ]
        for part in parts or [{}]:
            yield part | record


def _alert_rows(alerts: QuerySet) -> Rows:
    for alert in alerts.iterator(_FETCHED):
        gauge = alert.gauge
        about = (
            {"gauge": gauge.number, "designation": gauge.designation, "shop": gauge.location} if gauge else {}
        )
        equipment = alert.equipment and alert.equipment.name
        yield vars(alert) | about | {"equipment": equipment, "alert": alert.kind, "message": alert.message}


LISTINGS = {
    "gauges": Listing(
        all_gauges,
        GaugeFilter,
        GaugeSerializer,
        _gauge_rows,
        (
            *("number", "designation", "elements", "location", "interval_months", "maker", "note", "status"),
            *("holder", "verdict", "wear_used", "inspected_on", "due_date", "carried_over", "forecast_date"),
            *("marking", "policy", "gaugings_limit", "drawing_sizes"),
            *(*DETAIL_FIELDS, "has_limits", "verdict_source", "risk", "advice"),
        ),
        GAUGES,
    ),
    "inspections": Listing(
        all_records,
        InspectionFilter,
        InspectionSerializer,
        _reading_rows,
        (
            *(
                "number",
                "designation",
                "date",
                "element",
                "feature",
                "value_mm",
                "verdict",
                "wear_used",
                "kind",
            ),
            *("section", "direction", "confirmed", "plug", "enters", "turns", "damage", "note", "inspector"),
            *("record", "void", "awaits_decision", "verdict_source"),
            *("certificate_laboratory", "certificate_number", "certificate_verdict"),
        ),
        READINGS,
    ),
    "alerts": Listing(
        all_alerts,
        AlertFilter,
        AlertSerializer,
        _alert_rows,
        (
            *("gauge", "designation", "shop", "equipment", "alert", "message"),
            *("raised_at", "closed_at", "acknowledged_by"),
        ),
    ),
}


def exported(
    listing: Listing, chosen: QuerySet, form: str, language: str, *, marked: bool = True
) -> Iterator[bytes]:
    """`form` is a key of `CONTENT_TYPES`. A csv file that is `marked` starts with a byte-order mark."""
    with translation.override(language):
        if form == "json":
            yield from json_chunks(map(listing.serializer().to_representation, chosen.iterator(_FETCHED)))
            return
        rows, own = listing.rows(chosen), list(OwnField.objects.all()) if listing.layout is GAUGES else []
        if own:
            rows = with_own_fields(rows, own)
        names = [*listing.names, *(field.key for field in own), *(["field_kinds"] if own else [])]
        headings = {field.key: headed(field, russian=is_russian()) for field in own}
        yield from table_chunks(listing.layout, names, rows, form, marked=marked, own_headings=headings)


def is_russian() -> bool:
    return (translation.get_language() or "").startswith("ru")


def table_chunks(
    layout: Layout | None,
    names: Sequence[str],
    rows: Iterable[Mapping[str, Any]],
    form: str,
    *,
    marked: bool = True,
    own_headings: Mapping[str, str] | None = None,
) -> Iterator[bytes]:
    russian = is_russian()
    in_russian = RUSSIAN_HEADINGS | {
        column.name: column.russian for column in (layout.columns if layout else ())
    }
    spelled = {**(in_russian if russian else {}), **(own_headings or {})}
    headings = [spelled.get(name, name) for name in names]
    choices: dict[str, Iterable[tuple[str, object]]] = {
        "status": Status.choices,
        "verdict": verdict_choices(),
        "certificate_verdict": verdict_choices(),
        "verdict_source": VerdictSource.choices,
        "advice": Advice.choices,
        "kind": Kind.choices,
        "alert": AlertKind.choices,
    }
    words = {name: {code: str(label) for code, label in each} for name, each in choices.items() if russian}
    no_and_yes = ("нет", "да") if russian else ("no", "yes")

    def cell(name: str, value: Any) -> Cell:
        worded: Cell = words[name].get(value, value) if name in words else value
        return no_and_yes[value] if isinstance(value, bool) else worded

    cells = ([cell(name, row.get(name)) for name in names] for row in rows)
    if form == "xlsx":
        return xlsx_chunks(headings, cells, russian=russian)
    return csv_chunks(headings, cells, russian=russian, marked=marked)
