from decimal import Decimal

from django.db import transaction

from gaugetrack.accounts.actors import Actor, require, user_of
from gaugetrack.accounts.roles import Right
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.numbers import number_text, padded, to_storable
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text
from standards.web.models import Confirmation
from standards.web.selectors import confirmations_in_force, confirmed_values_locked, recalled_figure
from standards.web.value_checks import check_value, refuse_far_value


@transaction.atomic
def confirmation_append(
    *,
    actor: Actor,
    key: str,
    designation: str,
    value: Decimal,
    source: str,
    supersedes: int | None = None,
    reason: str = "",
    looked_again: bool = False,
) -> Confirmation:
    """The first half of the register's `figure_confirm`, which also brings the gauges up to date."""
    require(actor, Right.MANAGE)
    values = confirmed_values_locked(to_change=True)
    figure = recalled_figure(designation, key, values)
    previous = confirmations_in_force().filter(key=key).first()
    _check_succession(previous, supersedes)
    source = checked_text(source, field="source", limit=300)
    if not source:
        message = Phrase("Name the document and the table that you checked the figure against.")
        raise Refusal(message, field="source", code="required")
    reason = checked_text(reason, field="reason", limit=500)
    if previous and not reason:
        raise Refusal(
            Phrase("Say what was wrong with the earlier confirmation."), field="reason", code="required"
        )
    value = padded(to_storable(value), 0)
    check_value(designation, figure, value, values)
    if not looked_again:
        refuse_far_value(figure, value)
    confirmation = Confirmation(
        key=key,
        symbol=figure.symbol,
        unit=figure.unit,
        stored_origin=figure.source.to_stored(),
        designation=designation,
        recalled=figure.value,
        value=value,
        source=source,
        supersedes=previous,
        reason=reason,
        user=user_of(actor),
        user_name=str(actor),
    )
    confirmation.save()
    audit_log(
        actor=actor,
        action="figure.supersede" if previous else "figure.confirm",
        subject=confirmation,
        before={
            "value": number_text((previous or figure).value, 0),
            "source": previous.source if previous else "",
        },
        after={"value": number_text(value, 0), "source": source},
        reason=reason,
    )
    return confirmation


def _check_succession(previous: Confirmation | None, supersedes: int | None) -> None:
    """Nobody replaces a confirmation that they have not seen."""
    if previous is None and supersedes is not None:
        raise Refusal(Phrase("This figure has no confirmation to supersede."), field="supersedes")
    if previous is not None and previous.pk != supersedes:
        message = Phrase(
            "%(user)s has already confirmed this figure as %(value)s. "
            "To change it, supersede confirmation %(id)s.",
            user=previous.user_name,
            value=padded(previous.value, 0),
            id=previous.pk,
        )
        raise Conflict(message, code="already_confirmed")
