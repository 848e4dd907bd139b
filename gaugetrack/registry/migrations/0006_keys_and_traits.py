"""Fills what search needs, and folds more look-alikes. The rules are copied here, because they may change."""

import re
import unicodedata
from functools import lru_cache
from typing import Any

from django.apps.registry import Apps
from django.db import migrations
from django.db.backends.base.schema import BaseDatabaseSchemaEditor

# Control characters, lone surrogates, and all that Unicode calls a format or an ignorable character.
_INVISIBLE = re.compile(
    r"[\x00-\x08\x0e-\x1f\x7f-\x9f\xad\u034f\u0600-\u0605\u061c\u06dd\u070f\u0890\u0891\u08e2\u115f\u1160"
    r"\u17b4\u17b5\u180b-\u180f\u200b-\u200f\u202a-\u202e\u2060-\u206f\u2800\u3164\ud800-\udfff\ufe00-\ufe0f"
    r"\ufeff\uffa0\ufff0-\ufffc\U000110bd\U000110cd\U00013430-\U0001343f\U0001bca0-\U0001bca3"
    r"\U0001d173-\U0001d17a\U000e0000-\U000e0fff]"
)
# Capitals and signs, after the one that they are taken for.
_GROUPS = (
    "AАΑ BВΒ CСϹ DԀ EЕЁËΕ HНΗҺ IІΙӀ JЈͿ KКΚ MМ NΝ OОΟ PРΡ QԚ SЅ TТΤ WԜ XХΧ× YУΥҮ ZΖ ÏЇΪ ГΓ ПΠ ФΦ "
    "Ø⌀∅ -‐‑‒–—―−⁃˗─➖⸺⸻ /⁄∕⧸ \\∖⧵ '‘’′ʹʼ \"“”″ :∶ *∗"
)
_LOOK_ALIKES = {alike: group[0] for group in _GROUPS.split() for alike in group[1:]}
# Other forms of the same letter: full-width, bold, Roman numerals. A raised digit does look different.
_OTHER_FORMS = ("<wide>", "<narrow>", "<font>", "<small>", "<compat>")
_SIDES = {"GO": "go", "ПР": "go", "NOGO": "nogo", "НЕ": "nogo"}
_KEYS = ("number_key", "number_order", "search_text")


@lru_cache(maxsize=5000)
def _folded(character: str) -> str:
    # Only the capital mu looks like an M; µm must never become mm.
    if character in "µμΜ":
        return "M" if character == "Μ" else "µ"
    plain = unicodedata.normalize("NFKC", character)
    is_other_form = unicodedata.decomposition(character).startswith(_OTHER_FORMS) and character != "№"
    if is_other_form and len(plain) <= 3 and " " not in plain:
        return "".join(map(_folded, plain))
    return "".join(_LOOK_ALIKES.get(capital, capital) for capital in character.upper())


def _tidy(text: str) -> str:
    return " ".join(unicodedata.normalize("NFC", _INVISIBLE.sub("", text)).split())


def _comparable(text: str) -> str:
    return "".join(map(_folded, _tidy(text)))


def fold_keys(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    """A gauge whose new key is taken is a twin, and keeps its old one."""
    gauges = apps.get_model("registry", "Gauge").objects.using(schema_editor.connection.alias)
    described = ["number", "designation", "marking", "location", "maker", "note"]
    described += ["serial_number", "drawing", "part", "storage_cell", "responsible"]
    taken = {"", *gauges.values_list("number_key", flat=True)}
    changed = []
    for row in gauges.order_by("pk").values("pk", "own_values", *described, *_KEYS).iterator():
        key = _comparable(row["number"])
        text = " ".join([*(row[name] for name in described), *row["own_values"].values()])
        keys = (
            row["number_key"] if key in taken else key,
            re.sub("[0-9]+", lambda digits: digits[0].zfill(9), _tidy(row["number"]).upper()),
            _comparable(text).replace(",", "."),
        )
        taken.add(key)
        if keys != tuple(row[name] for name in _KEYS):
            changed.append((*keys, row["pk"]))
    with schema_editor.connection.cursor() as cursor:
        cursor.executemany(
            "UPDATE registry_gauge SET number_key = %s, number_order = %s, search_text = %s WHERE id = %s",
            changed,
        )


def _traits(content: dict[str, Any]) -> str:
    traits = set()
    for element in content["elements"]:
        names = [name.partition("(")[0] for name in (element["code"], *element["aliases"])]
        traits |= {element["shape"], *(_SIDES[name] for name in names if name in _SIDES)}
        if element["thread"]:
            traits.add("thread")
        elif element["shape"] == "snap":
            traits.add("ring")
        if content["standard"]:
            traits.add(f"#{element['code']}")
    return f" {' '.join(sorted(traits))} "


def fill_traits(apps: Apps, schema_editor: BaseDatabaseSchemaEditor) -> None:
    limit_sets = apps.get_model("registry", "LimitSet").objects.using(schema_editor.connection.alias)
    rows = limit_sets.values_list("digest", "content").iterator(100)
    filled = [(_traits(content), digest) for digest, content in rows]
    with schema_editor.connection.cursor() as cursor:
        cursor.executemany("UPDATE registry_limitset SET traits = %s WHERE digest = %s", filled)


class Migration(migrations.Migration):
    dependencies = [("registry", "0005_search_and_columns")]

    operations = [
        migrations.RunPython(fold_keys, migrations.RunPython.noop),
        migrations.RunPython(fill_traits, migrations.RunPython.noop),
    ]
