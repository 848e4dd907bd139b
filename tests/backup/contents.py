"""Filling and reading a database through Django's own ORM, apart from the code under test."""

import json
from datetime import UTC, datetime, time, timedelta
from decimal import Decimal
from uuid import UUID

from django.core.files.base import ContentFile
from django.db import connection
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from devices.web.models import Instrument
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import User
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.services import gauge_register
from inspection.approvals.services import protocols_approve, requirement_set
from inspection.attachments.services import attachment_add
from inspection.budgets.sources import OwnLine
from inspection.judging.readings import Reading
from inspection.laboratory_settings.own_lines import own_line_add
from inspection.ledger.models import Inspection
from inspection.records.entry import Entry
from inspection.records.services import inspection_record
from inspection.study_pages.services import study_import, study_plan, study_void
from inspection.study_pages.taking import trial_enter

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


def add_studies_and_an_approved_budget():
    """A study that feeds a record's budget and is then voided, and another that is half taken."""
    manager, technician = (
        User.objects.create(username=f"study-{role}", role=role) for role in ("manager", "technician")
    )
    machine = Instrument.objects.create(name="Studied machine")
    terms = {"actor": manager, "kind": "grr", "equipment": machine}
    table = b"part,A1,A2,B1,B2\n1,25.001,25.002,25.001,25.001\n2,25.011,25.012,25.013,25.011"
    study = study_import(**terms, content=table, file_name="a.csv", finished_on=timezone.localdate())
    plan = study_plan(**terms, appraisers=["А"], parts=2, trials=2)
    trial_enter(actor=manager, plan=plan, position=0, text="25.0010")
    laboratory_update(actor=manager, keeps_budgets=True)
    own_line_add(actor=manager, line=OwnLine("Anvils", Decimal("0.1")))
    requirement_set(actor=manager, required=True)
    gauge = gauge_register(actor=manager, number="budgeted", designation="25H7")
    entry = Entry([Reading("GO", "size", Decimal("24.990"), instrument_id=machine.pk)])
    record = inspection_record(actor=technician, gauge=gauge, entry=entry).record
    protocols_approve(actor=manager, record_ids=[record.pk])
    study_void(actor=manager, study=study, reason="Wrong parts")
    return record


def next_thing_id():
    return stored_models().get_model("later", "Thing").objects.create().pk
