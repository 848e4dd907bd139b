"""Limits as the public JSON of the command and the API. Sentences are in the reader's language."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any

from gaugetrack.common.numbers import number_text
from standards.limits import (
    Derivation,
    DesignationError,
    Element,
    Feature,
    Figure,
    IncompleteDesignation,
    Limits,
    Question,
    Unit,
)
from standards.notation import drawing_size


def limits_to_json(limits: Limits, *, explain: bool = True) -> dict[str, Any]:
    """`explain=False` leaves out the derivations, which are most of the text."""
    return {
        "designation": limits.designation,
        "family": limits.family,
        "standard": limits.standard,
        "inches": limits.inches,
        "unconfirmed": _figures(limits.unconfirmed),
        "marked_elements": list(limits.marked_elements),
        "remark": limits.remark,
        "notes": [str(note) for note in limits.notes],
        "elements": [element_to_json(element, explain=explain) for element in limits.elements],
        "options": questions_to_json(limits.options),
    }


def refusal_to_json(marking: str, error: DesignationError) -> dict[str, Any]:
    data: dict[str, Any] = {"designation": marking, "error": str(error)}
    if isinstance(error, IncompleteDesignation):
        data["questions"] = questions_to_json(error.questions)
    return data


def questions_to_json(questions: Iterable[Question]) -> list[dict[str, Any]]:
    return [
        {
            "name": question.name,
            "label": str(question.label),
            "choices": [{"value": choice.value, "label": str(choice.label)} for choice in question.choices],
        }
        for question in questions
    ]


def element_to_json(element: Element, *, explain: bool = True) -> dict[str, Any]:
    return {
        "code": element.code,
        "label": str(element.label),
        "aliases": list(element.aliases),
        "default": element.default,
        "features": [feature_to_json(feature, explain=explain) for feature in element.features],
    }


def feature_to_json(feature: Feature, *, explain: bool = True) -> dict[str, Any]:
    unit, span = feature.unit, feature.workpiece
    data: dict[str, Any] = {
        "name": feature.name,
        "new_min": _number(feature.new_min, unit),
        "new_max": _number(feature.new_max, unit),
        "wear_limit": _number(feature.wear_limit, unit),
        "wears": feature.wears.value if feature.wears else None,
        "label": str(feature.label),
        "unit": unit.value,
        "main": feature.main,
        "drawing": str(drawing_size(feature)).replace(",", "."),  # As every number here, in any language.
        "workpiece": span and {"min": _number(span.low, unit), "max": _number(span.high, unit)},
        "unconfirmed": _figures(feature.unconfirmed),
    }
    if explain:
        data["derivations"] = [_derivation(derivation, unit) for derivation in feature.derivations]
    return data


def _derivation(derivation: Derivation, unit: Unit) -> dict[str, Any]:
    return {
        "title": str(derivation.title),
        "formula": derivation.formula,
        "inputs": _figures(derivation.inputs),
        "result": _number(derivation.result, unit),
        "source": str(derivation.source),
        "note": str(derivation.note) if derivation.note else None,
    }


def _figures(figures: Iterable[Figure]) -> list[dict[str, Any]]:
    return [
        {
            "symbol": figure.symbol,
            "value": _number(figure.value, figure.unit),
            "unit": figure.unit.value,
            "source": str(figure.source),
            "unconfirmed_key": figure.unconfirmed_key or None,
        }
        for figure in figures
    ]


def _number(value: Decimal | None, unit: Unit) -> str | None:
    return None if value is None else number_text(value, 4 if unit == Unit.MM else 0)
