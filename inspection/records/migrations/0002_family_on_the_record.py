from typing import Any

from django.conf import settings
from django.db import migrations, models


def copy_families(apps: Any, schema_editor: Any) -> None:
    schema_editor.execute(
        "UPDATE records_inspection SET gauge_family = "
        "(SELECT family FROM registry_gauge WHERE registry_gauge.id = records_inspection.gauge_id)"
    )
    # PostgreSQL will not index a table whose rows still await their deferred checks.
    if schema_editor.connection.vendor == "postgresql":
        schema_editor.connection.check_constraints()


class Migration(migrations.Migration):

    dependencies = [
        ('laboratory', '0001_initial'),
        ('records', '0001_initial'),
        ('registry', '0002_indexes_for_every_order'),
        migrations.swappable_dependency(settings.AUTH_USER_MODEL),
    ]

    operations = [
        migrations.RemoveIndex(
            model_name='inspection',
            name='inspection_by_date',
        ),
        migrations.RemoveIndex(
            model_name='inspection',
            name='inspection_load',
        ),
        migrations.AddField(
            model_name='inspection',
            name='gauge_family',
            field=models.CharField(blank=True, max_length=30),
        ),
        migrations.RunPython(copy_families, migrations.RunPython.noop),
        migrations.AddIndex(
            model_name='inspection',
            index=models.Index(fields=['date', 'first_entered_at', 'id', 'verdict', 'kind'], name='inspection_by_date'),
        ),
        migrations.AddIndex(
            model_name='inspection',
            index=models.Index(fields=['date', 'gauge', 'id', 'gauge_family'], name='inspection_load'),
        ),
    ]
