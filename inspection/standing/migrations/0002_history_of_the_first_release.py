"""Gives the rows of release 0.1.0 what the rule of standing reads. No gauge's status changes."""

from typing import Any

from django.db import migrations
from django.db.models import Exists, Max, OuterRef, Q, Subquery


def mark_the_order(apps: Any, schema_editor: Any) -> None:
    """That release kept only times, so its own reading of them is the one that is kept."""
    records = apps.get_model("records", "Inspection").objects.order_by("-pk").values("pk")
    apps.get_model("registry", "Gauge").objects.filter(recalled_at__isnull=False).update(
        recalled_after=Subquery(records.filter(gauge=OuterRef("pk"), entered_at__lte=OuterRef("recalled_at"))[:1])
    )
    apps.get_model("registry", "Move").objects.filter(action="repaired").update(
        made_after=Subquery(records.filter(gauge=OuterRef("gauge"), entered_at__lte=OuterRef("at"))[:1])
    )


def mark_the_imported(apps: Any, schema_editor: Any) -> None:
    marked = Q(inspector_name__endswith=" (imported)") | Q(inspector_name__endswith=" (импорт)")
    apps.get_model("records", "Inspection").objects.filter(marked, inspector=None).update(is_imported=True)


def keep_the_managers_voids(apps: Any, schema_editor: Any) -> None:
    ruling = apps.get_model("standing", "Ruling")
    failed = Q(inspection__verdict__in=("worn-out", "rejected")) | Q(inspection__decision__accepted=False)
    by_a_manager = Q(user=None) | Q(user__role__in=("manager", "admin"))
    voids = apps.get_model("records", "Void").objects.filter(failed, by_a_manager).order_by("pk")
    copied = ("reason", "user_id", "user_name", "at")
    ruling.objects.bulk_create(
        (
            ruling(
                gauge_id=void["inspection__gauge"],
                failure_id=void["pk"],
                outcome="voided",
                made_after=void["pk"],
                **{name: void[name] for name in copied},
            )
            for void in voids.values("pk", "inspection__gauge", *copied)
        ),
        batch_size=500,
    )


def excuse_the_gauges_in_use(apps: Any, schema_editor: Any) -> None:
    excuse = apps.get_model("standing", "Excuse")
    doubtful = Q(verdict__in=("worn-out", "rejected")) | Q(decision__accepted=False) | ~Q(stored_checks=[])
    records = apps.get_model("records", "Inspection").objects.filter(doubtful, gauge=OuterRef("pk"))
    gauges = apps.get_model("registry", "Gauge").objects.filter(Exists(records), status__in=("in-store", "issued"))
    excuse.objects.bulk_create(
        (
            excuse(gauge_id=pk, last_record=last)
            for pk, last in gauges.values_list("pk").annotate(last=Max("inspections")).order_by()
        ),
        batch_size=500,
    )


class Migration(migrations.Migration):
    dependencies = [("standing", "0001_initial")]

    operations = [
        migrations.RunPython(step, migrations.RunPython.noop)
        for step in (mark_the_order, mark_the_imported, keep_the_managers_voids, excuse_the_gauges_in_use)
    ]
