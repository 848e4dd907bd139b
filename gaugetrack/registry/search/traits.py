"""What a set of limits says about its gauges, as words that the database can look for.

They are stored in `LimitSet.traits`, so a change here needs a migration.
"""

from standards.limits import Element, Limits, Shape

_SIDES = {"GO": "go", "ПР": "go", "NOGO": "nogo", "НЕ": "nogo"}


def traits_of(limits: Limits) -> str:
    """` #21 go plug thread `: each word between spaces."""
    traits = {trait for element in limits.elements for trait in _traits(element)}
    if limits.standard:
        traits |= {code_trait(element.code) for element in limits.elements}
    return f" {' '.join(sorted(traits))} "


def code_trait(code: str) -> str:
    return f"#{code}"


def _traits(element: Element) -> set[str]:
    names = [name.partition("(")[0] for name in (element.code, *element.aliases)]
    traits = {_SIDES[name] for name in names if name in _SIDES}
    traits |= {element.shape.value, "thread"} if element.thread else {element.shape.value}
    if element.shape == Shape.SNAP and not element.thread:
        traits.add(Shape.RING.value)  # The standard does not say which of the two a shaft's gauge is.
    return traits
