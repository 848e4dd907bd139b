from gaugetrack.registry.columns import columns_choose
from gaugetrack.registry.models import DETAIL_FIELDS
from gaugetrack.registry.own_fields.services import own_field_add
from gaugetrack.registry.services import gauge_register, gauge_update
from tests.security.people import MANAGERS, TECHNICIANS, USERS

TABLE = [
    (USERS, USERS, "gauge-columns lacking-limits"),
    (TECHNICIANS, TECHNICIANS, "gauge-copy marking-limits"),
    (MANAGERS, MANAGERS, "own-fields own-field"),
    (USERS, TECHNICIANS, "api:gauge-range api:gauge-copies api:gauge-limits api:lacking-marking-list"),
    (USERS, MANAGERS, "api:own-field-list api:own-field-detail"),
]


def fill(text, things):
    by = {"actor": things.admin}
    field = own_field_add(**by, name=text, kind="choice", choices=[text])
    gauge_update(**by, gauge=things.worn, fields={text: text}, **dict.fromkeys(DETAIL_FIELDS, text))
    gauge_register(**by, number="No limits 1", designation=text, without_limits=True)
    columns_choose(user=things.admin, names=["designation", "location", *DETAIL_FIELDS, field.key])
    return {
        "gauge-copy api:gauge-copies api:gauge-limits": [things.worn.pk],
        "own-field api:own-field-detail": [field.pk],
    }
