"""JSON arrays, such as the product's own export, laid out as a table."""

import csv
import io
import json
from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from inspection.exchange.files.detail_headings import own_heading
from inspection.exchange.files.sheets import Row, Sheet, Tally, check_extent, unreadable

_SIZE_PARTS = ("name", "new_min", "new_max", "wear_limit", "wears")
_READING_PARTS = ("element", "feature", "value_mm", "section", "direction", "confirmed")
_CHECK_PARTS = ("element", "plug", "enters", "turns")


def drawing_sizes_text(elements: Iterable[Mapping[str, Any]]) -> str:
    """A special gauge's limits in one cell, a size a line: `GO|size|25.001|25.005|24.997|down`."""
    text = io.StringIO()
    csv.writer(text, delimiter="|", lineterminator="\n").writerows(
        [element["code"], *(feature[part] for part in _SIZE_PARTS)]
        for element in elements
        for feature in element["features"]
    )
    return text.getvalue().strip()


def json_sheet(text: str) -> Sheet:
    try:
        document = json.loads(text, parse_float=str, parse_int=str)
        items = document["results"] if isinstance(document, dict) else document
        flat = list(_counted(items))
    except json.JSONDecodeError as error:
        raise Refusal(Phrase("The JSON is broken at line %(line)s.", line=error.lineno)) from None
    except (KeyError, TypeError, AttributeError, RecursionError):
        raise unreadable() from None
    headings = list(dict.fromkeys(name for _, row in flat for name in row))
    check_extent(len(flat), len(headings))
    rows = [Row(0, headings), *(Row(place, [row.get(name, "") for name in headings]) for place, row in flat)]
    return Sheet("", lambda: iter(rows))


def _counted(items: Iterable[dict[str, Any]]) -> Iterator[tuple[int, dict[str, str]]]:
    """Each reading repeats its inspection's values, so the rows may hold far more than the file."""
    tally = Tally()
    rows = ((place, row) for place, item in enumerate(items, 1) for row in _flattened(item))
    for count, (place, row) in enumerate(rows, 1):
        check_extent(count, len(row))
        tally.add(characters=sum(map(len, row.values())))
        yield place, row


def _flattened(item: dict[str, Any]) -> Iterator[dict[str, str]]:
    if item.get("family") == "special" and "limits" in item:
        item["drawing_sizes"] = drawing_sizes_text(item["limits"])
    check_extent(len(item.get("readings", ())) + len(item.get("checks", ())), 1)
    parts = [{name: each.get(name) for name in _READING_PARTS} for each in item.get("readings", ())]
    parts += [{name: each.get(name) for name in _CHECK_PARTS} for each in item.get("checks", ())]
    if "readings" in item:
        item |= {"record": item.pop("id", None), "void": bool(item.get("void"))}
        if item.get("decision") and not item["decision"]["accepted"]:
            item["verdict"] = "rejected"
        # Only a record that does await one gives cause to ask about the column.
        item["awaits_decision"] = item.get("awaits_decision") or None
        item["verdict_source"] = item.pop("source", None)
        certificate = item.pop("certificate", None) or {}
        item |= {f"certificate_{name}": text for name, text in certificate.items()}
    elif isinstance(item.get("fields"), dict):
        item |= {own_heading(name): text for name, text in item.pop("fields").items()}
    item.pop("id", None)
    shared = {_text(name): _text(value) for name, value in item.items()}
    for part in parts or [{}]:
        yield shared | {name: _text(value) for name, value in part.items()}


def _text(value: Any) -> str:
    if isinstance(value, list):
        value = " ".join(each for each in value if isinstance(each, str))
    text = "" if value is None or isinstance(value, dict) else str(value)
    # JSON can spell half of a character, as when a program cuts a text short. No file can hold that.
    return text.encode(errors="ignore").decode()
