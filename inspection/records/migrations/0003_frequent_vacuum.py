"""PostgreSQL can answer from an index alone only for pages that were vacuumed after their last change.

By default it waits until a fifth of a table has changed, by when nearly every page has.
"""

from typing import Any

from django.db import migrations


def vacuum_sooner(apps: Any, schema_editor: Any) -> None:
    if schema_editor.connection.vendor == "postgresql":
        for table in ("registry_gauge", "records_inspection"):
            schema_editor.execute(
                f"ALTER TABLE {table} SET "
                "(autovacuum_vacuum_scale_factor = 0.002, autovacuum_vacuum_insert_scale_factor = 0.002)"
            )


class Migration(migrations.Migration):

    dependencies = [('records', '0002_family_on_the_record')]

    operations = [migrations.RunPython(vacuum_sooner, migrations.RunPython.noop)]
