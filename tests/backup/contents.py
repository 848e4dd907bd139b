"""Filling and reading a database through Django's own ORM, apart from the code under test."""

import json
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID

from django.core.files.base import ContentFile
from django.db import connection
from django.db.migrations.loader import MigrationLoader

from gaugetrack.accounts.actors import COMMAND_LINE
from inspection.attachments.services import attachment_add
from inspection.ledger.models import Inspection

# Every byte, and longer than one stored piece.
SCAN = bytes(range(256)) * 2100

AWKWARD = {
    "name": 'Скоба "25h6"\t\\N 100%s\r\n\u2028 😀',
    "size": Decimal("-123456.000000001"),
    "at": datetime(2026, 3, 29, 1, 30, 0, 1, tzinfo=UTC),
    "clock": time(23, 59, 59, 999999),
    "span": timedelta(days=-400, microseconds=1),
    "ratio": 0.1 + 0.2,
    "key": UUID("00000000-0000-4000-8000-0000000001e5"),
    "blob": bytes(range(256)),
    "facts": {"mm": "25.0010", "n": [2**70, 0.1, None, True], "текст": "a\nb"},
}


def stored_models():
    loader = MigrationLoader(connection)
    return loader.project_state(list(loader.applied_migrations)).apps


def all_rows():
    """The text of each row of each table."""

    def text(value):
        if isinstance(value, dict | list):
            return json.dumps(value, sort_keys=True)  # PostgreSQL keeps no order of keys.
        return repr(bytes(value) if isinstance(value, memoryview) else value)

    tables = set(connection.introspection.table_names())
    return {
        model._meta.db_table: sorted(
            [text(value) for value in row] for row in model._base_manager.values_list()
        )
        for model in stored_models().get_models(include_auto_created=True)
        if model._meta.db_table in tables
    }


def add_awkward_rows():
    """Things 1 to 3 stay, the first pointing at a later one. Thing 4 is deleted."""
    apps = stored_models()
    things, tags = apps.get_model("later", "Thing").objects, apps.get_model("later", "Tag").objects
    first = things.create(**AWKWARD)
    first.parent = things.create(name="", blob=b"", facts="text")
    first.save()
    first.tags.add(tags.create(code="007"), tags.get(code="seeded"))
    apps.get_model("later", "Special").objects.create(name="plug")
    things.create(name="gone").delete()


def attach_files():
    """One to a record, and another to its gauge."""
    record = Inspection.objects.earliest("pk")
    for subject, content in ((record, SCAN), (record.gauge, SCAN[1:])):
        attachment_add(actor=COMMAND_LINE, subject=subject, file=ContentFile(content, "Скан.bin"))


def next_thing_id():
    return stored_models().get_model("later", "Thing").objects.create().pk
