from decimal import Decimal

from django.db import connection
from django.db.models import QuerySet

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import padded
from gaugetrack.common.phrases import Phrase
from standards.catalogue import derive_limits
from standards.limits import Confirmations, Figure, Limits
from standards.web.basis import Basis, basis_with
from standards.web.models import Confirmation

_LOCK_ID = 24853


def confirmation_history() -> QuerySet[Confirmation]:
    return Confirmation.objects.select_related("successor").order_by("-id")


def confirmations_in_force() -> QuerySet[Confirmation]:
    return confirmation_history().filter(successor=None)


def confirmed_values() -> dict[str, Decimal]:
    return {key: padded(value, 0) for key, value in confirmations_in_force().values_list("key", "value")}


def confirmed_values_locked(*, to_change: bool = False) -> dict[str, Decimal]:
    """They hold until the transaction ends, so no gauge is frozen on a figure just being replaced.

    Call it before locking any gauge. SQLite needs no lock: it has one writer at a time.
    """
    if connection.vendor == "postgresql":
        lock = "pg_advisory_xact_lock" if to_change else "pg_advisory_xact_lock_shared"
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {lock}(%s)", [_LOCK_ID])
    return confirmed_values()


def laboratory_basis() -> Basis:
    return basis_with(confirmed_values())


def laboratory_basis_locked() -> Basis:
    """Tables and choices change under the same lock as figures; see `confirmed_values_locked`."""
    return basis_with(confirmed_values_locked())


def laboratory_limits(marking: str) -> Limits:
    return laboratory_basis().limits(marking)


def limits_before_confirming(marking: str, key: str, values: Confirmations) -> Limits:
    """With every confirmation but that of `key`, so the features that use the figure are flagged."""
    return derive_limits(marking, {other: value for other, value in values.items() if other != key})


def recalled_figure(marking: str, key: str, values: Confirmations) -> Figure:
    """The figure as GaugeTrack ships it."""
    limits = limits_before_confirming(marking, key, values)
    for figure in limits.unconfirmed:
        if figure.unconfirmed_key == key:
            return figure
    message = Phrase(
        "The limits of %(designation)s use no unconfirmed figure “%(key)s”.",
        designation=limits.designation,
        key=key[:80],
    )
    raise Refusal(message, field="key", code="unknown_figure")
