"""Putting a confirmed figure into frozen limits, and nothing else with it."""

from dataclasses import replace

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from standards.catalogue import derive_limits
from standards.limits import Confirmations, Feature, Limits
from standards.web.selectors import limits_before_confirming


def refrozen(frozen: Limits, key: str, values: Confirmations) -> Limits:
    """Features that do not use the figure stay as they are, even if this version derives them otherwise."""
    flagged = limits_before_confirming(frozen.designation, key, values)
    fresh = derive_limits(frozen.designation, values)

    def renewed(code: str, feature: Feature) -> Feature:
        if not (_uses(feature, key) or _uses(_feature(flagged, code, feature.name), key)):
            return feature
        if replacement := _feature(fresh, code, feature.name):
            return replacement
        message = Phrase(
            "With this value %(designation)s no longer has %(code)s, %(feature)s.",
            designation=frozen.designation,
            code=code,
            feature=feature.label,
        )
        raise Refusal(message, field="value", code="unfit_value")

    elements = tuple(
        replace(element, features=tuple(renewed(element.code, feature) for feature in element.features))
        for element in frozen.elements
    )
    kept = [note for note in frozen.notes if note in fresh.notes or note not in flagged.notes]
    added = [note for note in fresh.notes if note not in flagged.notes and note not in kept]
    return replace(frozen, elements=elements, notes=(*kept, *added))


def moves_judged_limits(old: Limits, new: Limits) -> bool:
    """Whether a limit that a verdict could rest on has moved. None rests on an unconfirmed feature."""
    return any(
        (was.new_min, was.new_max, was.wear_limit) != (now.new_min, now.new_max, now.wear_limit)
        for before, after in zip(old.elements, new.elements, strict=True)
        for was, now in zip(before.features, after.features, strict=True)
        if not was.unconfirmed
    )


def _feature(limits: Limits, code: str, name: str) -> Feature | None:
    element = limits.element(code)
    return element.feature(name) if element else None


def _uses(feature: Feature | None, key: str) -> bool:
    return feature is not None and any(figure.unconfirmed_key == key for figure in feature.unconfirmed)
