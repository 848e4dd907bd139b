"""Column values in the one form that a backup holds, whichever database they came from.

Times are text in UTC, and JSON stays the text it was stored as. Both databases read those forms themselves.
"""

from base64 import b64decode, b64encode
from collections.abc import Callable, Sequence
from datetime import UTC, datetime, timedelta
from decimal import Context, Decimal
from typing import Any
from uuid import UUID

from django.db import connection, models

from gaugetrack.backup.archive import Rows

Convert = Callable[[Any], Any]

_MICROSECOND = timedelta(microseconds=1)
# SQLite keeps a decimal as a float, of which Django reads 15 digits.
_from_float = Context(prec=15).create_decimal_from_float


def encoder(field: models.Field) -> Convert | None:
    """None where the database's own value will do."""
    stored = _stored_as(field)
    if isinstance(stored, models.DecimalField):
        step, context = Decimal(1).scaleb(-stored.decimal_places), Context(prec=400)
        return lambda value: f"{_decimal(value).quantize(step, context=context):f}"
    return _ENCODERS.get(stored.get_internal_type())


def decoder(field: models.Field) -> Convert | None:
    kind = _stored_as(field).get_internal_type()
    if kind == "DurationField" and connection.features.has_native_duration_field:
        return lambda value: value * _MICROSECOND
    return b64decode if kind == "BinaryField" else None


def converted(rows: Rows, converters: Sequence[Convert | None]) -> Rows:
    changed = [list(row) for row in rows]
    for index, convert in enumerate(converters):
        if convert:
            for row in changed:
                if row[index] is not None:
                    row[index] = convert(row[index])
    return changed


def _stored_as(field: models.Field) -> models.Field:
    return _stored_as(field.target_field) if isinstance(field, models.ForeignKey) else field


def _decimal(value: Decimal | float) -> Decimal:
    return value if isinstance(value, Decimal) else _from_float(value)


def _moment(value: datetime) -> str:
    return str(value.astimezone(UTC).replace(tzinfo=None) if value.tzinfo else value)


_ENCODERS: dict[str, Convert] = {
    "BinaryField": lambda value: b64encode(value).decode(),
    "BooleanField": bool,
    "DateField": str,
    "DateTimeField": _moment,
    "DurationField": lambda value: value // _MICROSECOND if isinstance(value, timedelta) else value,
    "TimeField": str,
    "UUIDField": lambda value: value.hex if isinstance(value, UUID) else value,
}
