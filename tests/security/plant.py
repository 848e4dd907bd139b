"""One of everything that a route can show, with the same text in every name and note."""

from dataclasses import dataclass
from datetime import timedelta
from decimal import Decimal
from types import SimpleNamespace

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import URLResolver, get_resolver, reverse
from django.utils import timezone

from devices.web.equipment import equipment_add
from devices.web.services import instrument_add
from devices.web.stations import station_add
from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.accounts.services import token_issue, user_add
from gaugetrack.laboratory.services import laboratory_update
from gaugetrack.registry.drawing import DrawingSize
from gaugetrack.registry.services import gauge_register
from inspection.alerts.models import Alert
from inspection.bench.services import draft_open
from inspection.delivery.models import Delivery
from inspection.delivery.services import mail_update, subscription_set, webhook_add
from inspection.exchange.jobs import job_upload, jobs_work
from inspection.judging.readings import Reading
from inspection.lifecycle.services import gauge_issue, gauge_move, gauge_return
from inspection.records.entry import Entry
from inspection.records.services import inspection_record, inspection_void
from inspection.schedule.services import gauge_extend
from tests.security.areas import areas


def routes(patterns=None, namespace=""):
    """Every route's view, by name."""
    found = {}
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if isinstance(pattern, URLResolver):
            inner = routes(pattern.url_patterns, f"{pattern.namespace}:" if pattern.namespace else namespace)
        else:
            inner = {f"{namespace}{pattern.name}": pattern.callback}
        assert not found.keys() & inner.keys(), "Each route needs a name of its own."
        found |= inner
    return found


@dataclass
class Plant:
    users: dict[str, User]
    tokens: dict[str, str]
    station_token: str
    arguments: dict[str, list]

    def url(self, name):
        return reverse(name, args=self.arguments.get(name, []))


def plant_with(text):
    """`text` has at most 20 characters. Nothing is sent, as no sender runs."""
    users = {
        role: user_add(
            actor=COMMAND_LINE, username=role, role=role, full_name=text, email=f"{role}@plant.test"
        )
        for role in Role.values
    }
    admin = users["admin"]
    admin.set_password("a long password")
    admin.save()
    by = {"actor": admin}
    tokens = {role: token_issue(**by, user=user, name=text)[1] for role, user in users.items()}
    spare_token, _secret = token_issue(**by, user=admin, name=text)
    laboratory_update(**by, name=text, address=text, accreditation=text, method=text)
    mail_update(**by, host="mail.invalid", port=25, security="none", sender="lab@plant.test")
    subscription_set(**by, user=admin, shops=[text])
    webhook = webhook_add(**by, name=text, url="http://receiver.invalid/")
    station, station_token = station_add(**by, name=text)
    instrument = instrument_add(
        **by, name=text, protocol="mitutoyo_mux10", is_simulated=True, certificate=text
    )
    blocks = equipment_add(**by, kind="blocks", name=f"{text}2", certificate=text)

    size = DrawingSize(text, Decimal("10.001"), Decimal("10.005"), text, Decimal("9.998"))
    described = {"designation": text, "drawing_sizes": [size], "location": text, "maker": text, "note": text}
    worn, issued, spare = (
        gauge_register(**by, number=f"{text}{tail}", **described) for tail in ("", "2", "3")
    )
    gauge_register(**by, number="P-1", designation="25H7", location=text)

    def record(gauge, value, days_ago=0):
        feature = gauge.limits.elements[0].features[0].name
        reading = Reading(
            text.upper(), feature, Decimal(value), section=text, direction=text, instrument_id=instrument.pk
        )
        entry = Entry([reading], timezone.localdate() - timedelta(days_ago), note=text)
        return inspection_record(**by, gauge=gauge, entry=entry).record

    for gauge in (worn, issued, spare):
        passed = record(gauge, "10.003", days_ago=30)
        gauge_issue(**by, gauge=gauge, holder=text, shop=text, job=text)
    inspection_void(**by, record=passed, reason=text)
    gauge_move(**by, gauge=spare, action="lose", reason=text)
    gauge_return(**by, gauge=worn, gaugings=10)
    failed = record(worn, "9.997")
    issued.refresh_from_db()
    gauge_extend(**by, gauge=issued, until=issued.due_date + timedelta(5), reason=text)
    draft = draft_open(**by, gauge=issued, instrument=instrument)
    rows = "\n".join(f"{number}\t{text}\t{text}" for number in (text, "N-1"))
    file = SimpleUploadedFile("register.csv", f"number\tdesignation\t{text}\n{rows}".encode())
    job = job_upload(**by, kind="gauges", file=file)
    jobs_work()

    named = {
        "token-revoke": [spare_token.pk],
        "user alert-recipient": [admin.pk],
        "instrument instrument-live instrument-edit instrument-request instrument-press": [instrument.pk],
        "instrument-changes instrument-resolution": [instrument.pk],
        "equipment-edit api:equipment-detail": [blocks.pk],
        "station station-rename station-token station-revoke": [station.pk],
        "gauge gauge-edit gauge-correct gauge-decide gauge-issue gauge-interval passport label": [worn.pk],
        "api:gauge-detail api:passport api:label": [worn.pk],
        "gauge-return gauge-extend api:gauge-schedule api:gauge-extensions": [issued.pk],
        "gauge-move": [issued.pk, "block"],
        "inspection inspection-void inspection-decide bench-finished bench-replace": [failed.pk],
        "review protocol notice api:protocol api:notice api:review-detail api:review-close": [failed.pk],
        "api:inspection-detail api:inspection-decide api:inspection-void": [failed.pk],
        "schedule-default api:schedule-default-detail": ["special"],
        "alert-acknowledge api:alert-acknowledge": [Alert.objects.latest("pk").pk],
        "delivery-retry delivery-dismiss": [Delivery.objects.latest("pk").pk],
        "webhook webhook-secret": [webhook.pk],
        "draft draft-discard": [draft.pk],
        "draft-act": [draft.pk, "type"],
        "import-job import-rejects": [job.pk],
        "import-template": ["gauges"],
        "export": ["gauges", "csv"],
        "backup-download": ["absent.zip"],
    }
    things = SimpleNamespace(admin=admin, worn=worn, issued=issued, spare=spare, failed=failed, blocks=blocks)
    for area in areas():
        named |= area.fill(text, things)
    arguments = {name: values for names, values in named.items() for name in names.split()}
    return Plant(users, tokens, station_token, arguments)
