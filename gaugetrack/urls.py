from django.urls import include, path

from devices.web import urls as devices
from gaugetrack.accounts import urls as accounts
from gaugetrack.audit import urls as audit
from gaugetrack.backup import urls as backup
from gaugetrack.registry import urls as registry
from gaugetrack.registry.tables import urls as tables
from gaugetrack.runtime import urls as runtime
from inspection.alerts import urls as alerts
from inspection.approvals import urls as approvals
from inspection.attachments import urls as attachments
from inspection.bench import urls as bench
from inspection.bulk import urls as bulk
from inspection.dashboards import urls as dashboards
from inspection.delivery import urls as delivery
from inspection.documents import urls as documents
from inspection.exchange import urls as exchange
from inspection.exchange.limit_tables import urls as table_files
from inspection.guide import urls as guide
from inspection.laboratory_settings import urls as laboratory_settings
from inspection.lifecycle import urls as lifecycle
from inspection.outside import urls as outside
from inspection.places import urls as places
from inspection.planning import urls as planning
from inspection.records import urls as records
from inspection.schedule import urls as schedule
from inspection.study_pages import urls as studies
from standards.web import urls as standards

_APPS = [
    accounts,
    audit,
    standards,
    devices,
    registry,
    tables,
    table_files,
    records,
    lifecycle,
    schedule,
    alerts,
    delivery,
    planning,
    bench,
    dashboards,
    exchange,
    documents,
    attachments,
    outside,
    approvals,
    places,
    bulk,
    guide,
    studies,
    backup,
    laboratory_settings,
    runtime,
]

urlpatterns = [
    # First, or each call would be tried against every page.
    path("api/v1/", include(([route for app in _APPS for route in app.api], "api"))),
    *(page for app in _APPS for page in app.pages),
]
