"""List every shop and holder already in use, as spelt. No gauge changes."""

import re
from collections import Counter

from django.apps.registry import Apps
from django.db import migrations, models
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

_LOOK_ALIKES = str.maketrans("АВЕЁКМНОРСТУХ‐‑‒–—−", "ABEEKMHOPCTYX------")
_NUMBER_SIGN = re.compile(r"[№#]|\bNO\.?(?= ?\d)|(?<=[А-ЯЁ] )N[°º.]?(?= ?\d)")
_PART = re.compile(r"\d+(?:[-.,/]\d+)*|[^\W\d_]+|[^\w\s.,\"'«»“”„()-]")

_USES = {
    "Shop": [("Gauge", "location"), ("Loan", "shop")],
    "Holder": [("Loan", "holder")],
}


def _key(name: str) -> str:
    plain = re.sub(" ?- ?", "-", _NUMBER_SIGN.sub(" ", name.upper()).translate(_LOOK_ALIKES))
    return " ".join(_PART.findall(plain)) or name.upper()


def fill(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    database = schema_editor.connection.alias
    for list_name, uses in _USES.items():
        counts: Counter[str] = Counter()
        for model_name, field in uses:
            rows = apps.get_model("registry", model_name).objects.using(database).exclude(**{field: ""})
            counts.update(dict(rows.values_list(field).annotate(models.Count("pk")).order_by(field)))
        model = apps.get_model("directory", list_name)
        entries = []
        ranks: Counter[str] = Counter()
        # The commonest spelling comes first, and so takes the new entries that match none exactly.
        for name, _ in counts.most_common():
            key = _key(name)
            entries.append(model(name=name, key=key, rank=ranks[key]))
            ranks[key] += 1
        model.objects.using(database).bulk_create(entries, batch_size=500, ignore_conflicts=True)


class Migration(migrations.Migration):
    dependencies = [("directory", "0001_initial"), ("registry", "0001_initial")]
    operations = [migrations.RunPython(fill, migrations.RunPython.noop)]
