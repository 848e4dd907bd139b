"""The entry point: any marking in, its limits out."""

from importlib import import_module
from importlib.resources import files

from gaugetrack.common.phrases import Phrase
from standards.family import Family
from standards.limits import Confirmations, DesignationError, Limits
from standards.marking import read_marking
from standards.marking.uncovered import refuse_foreign_threads, refuse_uncovered_families, unrecognised
from standards.naming import standard_label


def _discover() -> tuple[Family, ...]:
    """Each package of `standards` that has a `family.py` offers its `FAMILY`."""
    packages = [entry.name for entry in files("standards").iterdir() if entry.joinpath("family.py").is_file()]
    found: list[Family] = [import_module(f"standards.{name}.family").FAMILY for name in packages]
    return tuple(sorted(found, key=lambda family: family.rank))


FAMILIES = _discover()


def derive_limits(marking: str, confirmations: Confirmations | None = None) -> Limits:
    """Whatever the text, the only error raised is `DesignationError`."""
    read = read_marking(marking)
    refuse_foreign_threads(read)
    refuse_uncovered_families(read)
    family = next((family for family in FAMILIES if family.recognises(read)), None)
    if family is None:
        raise unrecognised(read, marking, [example for family in FAMILIES for example in family.examples])
    for name in read.options:
        if name not in family.options:
            message = Phrase(
                "“%(name)s” is not an option of %(standard)s.",
                name=name,
                standard=standard_label(family.standard),
            )
            raise DesignationError(message)
    return family.derive(read, confirmations or {})
