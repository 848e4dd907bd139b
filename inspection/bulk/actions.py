"""The actions that change many gauges. Issuing and releasing are not among them: each needs its own look."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from django.utils.functional import Promise
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.actors import Actor
from gaugetrack.accounts.roles import Right
from gaugetrack.registry.choices import Action
from gaugetrack.registry.moves import MOVES
from inspection.bulk import changes, forms
from inspection.bulk.changes import SETTABLE, TERMS, Change, Values
from inspection.lifecycle.services import MOVES_BY_HAND


@dataclass(frozen=True)
class BulkAction:
    """`right` only decides who is offered it: the service checks for itself.

    `takes` names its values. Each tuple in `needs` lists values of which one at least must be given.
    """

    name: str
    label: str | Promise
    right: Right
    form: Callable[..., forms.ActionForm]
    change: Callable[[Actor, Values], Change]
    takes: tuple[str, ...]
    needs: tuple[tuple[str, ...], ...] = ()


def _status_move(move: Action) -> BulkAction:
    rule = MOVES[move]
    return BulkAction(
        move.value,
        move.label,
        rule.right or Right.MANAGE,
        partial(forms.MoveForm, needs_reason=rule.needs_reason),
        partial(changes.StatusChange, move),
        takes=("reason",),
        needs=(("reason",),) if rule.needs_reason else (),
    )


EDITS = (
    BulkAction(
        "move-to-shop",
        _("Move to a shop"),
        Right.REGISTER,
        forms.ShopForm,
        changes.ShopChange,
        takes=("location",),
        needs=(("location",),),
    ),
    BulkAction(
        "set-fields",
        _("Set a field"),
        Right.REGISTER,
        forms.FieldForm,
        changes.FieldsChange,
        takes=(*SETTABLE, "fields"),
        needs=((*SETTABLE, "fields"),),
    ),
    BulkAction(
        "set-terms",
        _("Change the terms of inspection"),
        Right.MANAGE,
        forms.TermsForm,
        changes.TermsChange,
        takes=(*TERMS, "reason"),
        needs=(TERMS,),
    ),
)
STATUS_MOVES = (
    BulkAction(
        "send-outside",
        _("Send to an outside laboratory"),
        Right.ISSUE,
        forms.OutsideForm,
        changes.Dispatching,
        takes=("laboratory", "due_back", "note"),
        needs=(("laboratory",), ("due_back",)),
    ),
    *map(_status_move, MOVES_BY_HAND),
)
ACTIONS = {action.name: action for action in (*EDITS, *STATUS_MOVES)}
