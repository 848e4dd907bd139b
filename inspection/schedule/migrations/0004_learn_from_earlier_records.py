"""Whole lives teach the model of wear at once; the timetable then goes through the other records."""

import math
from typing import Any

from django.db import migrations

# A whole life is known to about a fifth, and a workplace usually has several.
VARIANCE, WEIGHT = 0.04, 0.5


def start_learning(apps: Any, schema_editor: Any) -> None:
    alias = schema_editor.connection.alias
    if not apps.get_model("registry", "Gauge").objects.using(alias).exclude(verdict="").exists():
        return
    apps.get_model("schedule", "CatchingUp").objects.using(alias).create()
    evidence, rows = apps.get_model("schedule", "WearEvidence"), {}
    lives = apps.get_model("schedule", "ServiceLife").objects.using(alias).filter(gauge__repaired_at=None)
    for life in lives.exclude(element__in=("", "NOGO")).iterator():
        days = math.log(max(1, life.days) / (1 - min(float(life.wear_at_start), 0.75)))
        rows[life.gauge_id] = evidence(
            gauge_id=life.gauge_id,
            life=0,
            designation=life.designation,
            shop=life.shop,
            element=life.element,
            day=life.ended_on,
            low=days,
            high=days,
            variance=VARIANCE,
            wearing=1,
            weight=WEIGHT,
            total=WEIGHT * days,
            squares=WEIGHT * (days**2 + VARIANCE),
        )
    evidence.objects.using(alias).bulk_create(rows.values(), batch_size=500)


class Migration(migrations.Migration):
    dependencies = [("schedule", "0003_evidence_of_wear")]

    operations = [migrations.RunPython(start_learning, migrations.RunPython.noop)]
