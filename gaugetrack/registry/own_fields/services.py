from collections.abc import Sequence

from django.db import IntegrityError, transaction

from gaugetrack.accounts.actors import Actor, require
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text, comparable
from gaugetrack.registry.own_fields.models import FieldKind, OwnField

MOST_FIELDS = 100
MOST_CHOICES = 200


@transaction.atomic
def own_field_add(
    *, actor: Actor, name: str, kind: str = FieldKind.TEXT, choices: Sequence[str] = ()
) -> OwnField:
    """Whoever may register gauges may add one, because an import keeps unknown columns this way."""
    require(actor, Right.REGISTER)
    if kind not in FieldKind.values:
        message = Phrase("The kinds of field are: %(names)s.", names=", ".join(FieldKind.values))
        raise Refusal(message, field="kind")
    if OwnField.objects.count() >= MOST_FIELDS:
        raise Refusal(Phrase("A laboratory can have at most %(most)s fields of its own.", most=MOST_FIELDS))
    field = OwnField(name=_checked_name(name), kind=str(kind), choices=_checked_choices(kind, choices))
    _save_under_its_name(field)
    audit_log(
        actor=actor, action="field.add", subject=field, after=snapshot(field, ("name", "kind", "choices"))
    )
    return field


@transaction.atomic
def own_field_update(
    *,
    actor: Actor,
    field: OwnField,
    name: str | None = None,
    choices: Sequence[str] | None = None,
    is_retired: bool | None = None,
) -> OwnField:
    """No gauge loses a value by this, not even one that is no longer among the choices."""
    require(actor, Right.MANAGE)
    field = OwnField.objects.select_for_update().get(pk=field.pk)
    changes = {
        "name": field.name if name is None else _checked_name(name),
        "choices": field.choices if choices is None else _checked_choices(field.kind, choices),
        "is_retired": field.is_retired if is_retired is None else is_retired,
    }
    if save_changes(actor=actor, action="field.update", subject=field, changes=changes):
        _save_under_its_name(field)
    return field


def _checked_name(name: str) -> str:
    if checked := checked_text(name, field="name", limit=100):
        return checked
    raise Refusal(Phrase("Give the field a name."), field="name", code="required")


def _checked_choices(kind: str, choices: Sequence[str]) -> list[str]:
    distinct: dict[str, str] = {}
    for choice in choices:
        if text := checked_text(choice, field="choices", limit=100):
            distinct.setdefault(comparable(text), text)
    if kind != FieldKind.CHOICE and distinct:
        raise Refusal(Phrase("Only a choice from a list has choices."), field="choices")
    if kind == FieldKind.CHOICE and not 1 <= len(distinct) <= MOST_CHOICES:
        raise Refusal(Phrase("Give from 1 to %(most)s choices.", most=MOST_CHOICES), field="choices")
    return list(distinct.values())


def _save_under_its_name(field: OwnField) -> None:
    field.name_key = comparable(field.name)
    try:
        with transaction.atomic():
            field.save()
    except IntegrityError as error:
        message = Phrase("There already is a field “%(name)s”.", name=field.name)
        raise Refusal(message, field="name", code="duplicate_field") from error
