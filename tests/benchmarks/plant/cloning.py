"""Copying the seed's rows in SQL. Each copy of the seed has its own numbers, and is in one of 20 shops."""

from django.core.management.color import no_style
from django.db import connection, transaction

from gaugetrack.audit.models import AuditEntry
from gaugetrack.directory.services import shop_named
from gaugetrack.registry.models import Gauge, Loan, Move
from inspection.alerts.models import Alert
from inspection.ledger.models import Inspection, Reliance
from inspection.lifecycle.models import Review
from inspection.schedule.models import ServiceLife, WearEvidence
from tests.benchmarks.plant.works import SEED_GAUGES

_SHOPS = 20
_ABOVE_THE_SEED = 100_000


def grow_to(gauges):
    copies = gauges // SEED_GAUGES
    for serial in range(min(copies, _SHOPS)):
        shop_named(f"Shop {serial}")
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("PRAGMA journal_mode=OFF")
            cursor.execute("PRAGMA cache_size=-500000")
            cursor.execute("PRAGMA foreign_keys=OFF")
        else:
            cursor.execute("SET session_replication_role = replica")  # Foreign keys go unchecked.
        with transaction.atomic():
            cursor.execute("CREATE TEMPORARY TABLE copies (n integer)")
            cursor.executemany("INSERT INTO copies VALUES (%s)", [(n,) for n in range(1, copies)])
            _copy_everything(cursor, copies)
        if connection.vendor == "postgresql":
            cursor.execute("VACUUM ANALYZE")  # What autovacuum would have done over the years.
            cursor.execute("CHECKPOINT")


def _copy_everything(cursor, copies):
    def later(column):
        """Keeps the rows in the order of time, so a gauge's records lie far apart, as in a real table."""
        return f"{_ABOVE_THE_SEED} + {column} * {copies} + n"

    gauge, shop = f"t.gauge_id + n * {SEED_GAUGES}", f"'Shop ' || (n % {_SHOPS})"
    serial, record = f"(t.id + n * {SEED_GAUGES})", later("t.inspection_id")
    own = {"id": later("t.id"), "gauge_id": gauge}
    changes = {
        Gauge: {
            "id": serial,
            "number": f"'G-' || {serial}",
            "number_key": f"'G-' || {serial}",
            "number_order": f"'G-' || substr('' || (1000000000 + {serial}), 2)",
            "location": shop,
            "stored_schedule": _with_own_lesson(shop, later),
            "search_text": f"replace(replace(search_text, number_key || ' ', 'G-' || {serial} || ' '), "
            f"'SHOP 0', upper({shop}))",
        },
        Inspection: {**own, "gauge_number": f"'G-' || ({gauge})", "gauge_shop": shop},
        Reliance: {"id": later("t.id"), "inspection_id": record},
        Review: {"failure_id": later("t.failure_id")},
        Move: own,
        Loan: {**own, "shop": shop},
        ServiceLife: {**own, "shop": shop},
        WearEvidence: {**own, "shop": shop},
        Alert: {**own, "inspection_id": record},
        AuditEntry: {"id": later("t.id"), "object_id": f"'' || ({later('CAST(object_id AS integer)')})"},
    }
    only = {AuditEntry: "action = 'inspection.record'", Alert: "gauge_id IS NOT NULL"}
    for model, changed in changes.items():
        table, columns = model._meta.db_table, [field.column for field in model._meta.concrete_fields]
        names = ", ".join(f'"{column}"' for column in columns)
        values = ", ".join(changed.get(column, f't."{column}"') for column in columns)
        source = f"{table} t CROSS JOIN copies WHERE {only.get(model, 'TRUE')}"
        cursor.execute(f"INSERT INTO {table} ({names}) SELECT {values} FROM {source} ORDER BY 1")
    for statement in connection.ops.sequence_reset_sql(no_style(), list(changes)):
        cursor.execute(statement)


def _with_own_lesson(shop, later):
    """A schedule names the shop and the newest record that it was learned from."""
    newest = "(SELECT MAX(id) FROM records_inspection WHERE gauge_id = t.id)"
    text = f"""replace(CAST(stored_schedule AS text), '|Shop 0"', '|' || {shop} || '"')"""
    text = f"""replace({text}, '"' || {newest} || ' ', '"' || ({later(newest)}) || ' ')"""
    return f"CAST({text} AS jsonb)" if connection.vendor == "postgresql" else text
