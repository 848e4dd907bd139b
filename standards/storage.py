"""The stored form of limits. Databases hold it for good: add keys with defaults, never rename one."""

from decimal import Decimal
from typing import Any

from gaugetrack.common.phrases import Phrase
from standards.limits import (
    CheckPlug,
    CheckRole,
    Derivation,
    Element,
    Feature,
    Figure,
    Limits,
    Notation,
    Shape,
    Span,
    ThreadForm,
    Unit,
    Wears,
)

Stored = dict[str, Any]


def limits_to_stored(limits: Limits) -> Stored:
    return {
        "designation": limits.designation,
        "family": limits.family,
        "standard": limits.standard,
        "notes": [note.to_stored() for note in limits.notes],
        "elements": [_store_element(element) for element in limits.elements],
        # Left out when false, so that the digests of limits in millimetres stay as they are.
        **({"inches": True} if limits.inches else {}),
    }


def limits_from_stored(stored: Stored) -> Limits:
    return Limits(
        designation=stored["designation"],
        family=stored["family"],
        standard=stored["standard"],
        notes=tuple(map(Phrase.from_stored, stored["notes"])),
        elements=tuple(map(_load_element, stored["elements"])),
        inches=stored.get("inches", False),
    )


def _store_element(element: Element) -> Stored:
    thread = element.thread
    return {
        "code": element.code,
        "label": element.label.to_stored(),
        "aliases": list(element.aliases),
        "shape": element.shape,
        "thread": thread
        and {"pitch": _text(thread.pitch), "starts": thread.starts, "angle": _text(thread.angle)},
        "check_plugs": [[plug.code, plug.mark, plug.role] for plug in element.check_plugs],
        "features": [_store_feature(feature) for feature in element.features],
    }


def _load_element(stored: Stored) -> Element:
    thread = stored["thread"]
    return Element(
        code=stored["code"],
        label=Phrase.from_stored(stored["label"]),
        aliases=tuple(stored["aliases"]),
        shape=Shape(stored["shape"]),
        thread=thread and ThreadForm(Decimal(thread["pitch"]), thread["starts"], Decimal(thread["angle"])),
        check_plugs=tuple(
            CheckPlug(code, mark, CheckRole(role)) for code, mark, role in stored["check_plugs"]
        ),
        features=tuple(map(_load_feature, stored["features"])),
    )


def _store_feature(feature: Feature) -> Stored:
    return {
        "name": feature.name,
        "label": feature.label.to_stored(),
        "new_min": _text(feature.new_min),
        "new_max": _text(feature.new_max),
        "wear_limit": _text(feature.wear_limit),
        "wears": feature.wears,
        "main": feature.main,
        "unit": feature.unit,
        "notation": feature.notation,
        "workpiece": feature.workpiece and [_text(feature.workpiece.low), _text(feature.workpiece.high)],
        "derivations": [_store_derivation(derivation) for derivation in feature.derivations],
    }


def _load_feature(stored: Stored) -> Feature:
    return Feature(
        name=stored["name"],
        label=Phrase.from_stored(stored["label"]),
        new_min=_number(stored["new_min"]),
        new_max=_number(stored["new_max"]),
        wear_limit=_number(stored["wear_limit"]),
        wears=Wears(stored["wears"]) if stored["wears"] else None,
        main=stored["main"],
        unit=Unit(stored["unit"]),
        notation=Notation(stored["notation"]),
        workpiece=Span(*map(Decimal, stored["workpiece"])) if stored["workpiece"] else None,
        derivations=tuple(map(_load_derivation, stored["derivations"])),
    )


def _store_derivation(derivation: Derivation) -> Stored:
    return {
        "title": derivation.title.to_stored(),
        "formula": derivation.formula,
        "inputs": [_store_figure(figure) for figure in derivation.inputs],
        "result": _text(derivation.result),
        "source": derivation.source.to_stored(),
        "note": derivation.note and derivation.note.to_stored(),
    }


def _load_derivation(stored: Stored) -> Derivation:
    return Derivation(
        title=Phrase.from_stored(stored["title"]),
        formula=stored["formula"],
        inputs=tuple(map(_load_figure, stored["inputs"])),
        result=Decimal(stored["result"]),
        source=Phrase.from_stored(stored["source"]),
        note=Phrase.from_stored(stored["note"]) if stored["note"] else None,
    )


def _store_figure(figure: Figure) -> Stored:
    return {
        "symbol": figure.symbol,
        "value": _text(figure.value),
        "unit": figure.unit,
        "source": figure.source.to_stored(),
        "unconfirmed_key": figure.unconfirmed_key,
    }


def _load_figure(stored: Stored) -> Figure:
    return Figure(
        symbol=stored["symbol"],
        value=Decimal(stored["value"]),
        unit=Unit(stored["unit"]),
        source=Phrase.from_stored(stored["source"]),
        unconfirmed_key=stored["unconfirmed_key"],
    )


def _text(value: Decimal | None) -> str | None:
    return None if value is None else f"{value:f}"


def _number(text: str | None) -> Decimal | None:
    return None if text is None else Decimal(text)
