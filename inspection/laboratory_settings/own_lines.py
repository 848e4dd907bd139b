"""The lines that a laboratory adds to the budgets of a method. Past records keep those that they had."""

from dataclasses import replace

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from gaugetrack.laboratory.models import Laboratory
from gaugetrack.laboratory.services import laboratory_update
from inspection.budgets.budget import Distribution
from inspection.budgets.sources import Gap, OwnLine
from inspection.methods.method import MethodKind

MOST_LINES = 40


@transaction.atomic
def own_line_add(*, actor: Actor, line: OwnLine) -> None:
    require(actor, Right.MANAGE)
    line, lines = _checked(line), _locked_lines()
    if any((each.name, each.method) == (line.name, line.method) for each in lines):
        raise Refusal(Phrase("This method already has a line of that name."), field="name")
    if len(lines) >= MOST_LINES:
        raise Refusal(Phrase("A laboratory can have at most %(most)s lines.", most=MOST_LINES))
    laboratory_update(actor=actor, budget_lines=[each.to_stored() for each in (*lines, line)])


@transaction.atomic
def own_line_remove(*, actor: Actor, name: str, method: str) -> None:
    require(actor, Right.MANAGE)
    kept = [each.to_stored() for each in _locked_lines() if (each.name, each.method) != (name, method)]
    laboratory_update(actor=actor, budget_lines=kept)


def _locked_lines() -> list[OwnLine]:
    laboratory, _ = Laboratory.objects.select_for_update().get_or_create(id=1)
    return [OwnLine.from_stored(stored) for stored in laboratory.budget_lines]


def _checked(line: OwnLine) -> OwnLine:
    name = checked_text(line.name, field="name", limit=100)
    if not name:
        raise Refusal(Phrase("Name the source of uncertainty."), field="name")
    if min(line.value_um, line.um_per_m or 0) < 0 or not (line.value_um or line.um_per_m):
        raise Refusal(Phrase("The uncertainty must be above zero."), field="value_um")
    if line.dof is not None and line.dof < 1:
        raise Refusal(Phrase("The degrees of freedom must be 1 or more."), field="dof")
    choices = {"distribution": [*Distribution], "method": ["", *MethodKind], "stands_for": ["", *Gap]}
    for field, allowed in choices.items():
        if getattr(line, field) not in allowed:
            raise Refusal(Phrase("Choose one from the list."), field=field)
    return replace(line, name=name)
