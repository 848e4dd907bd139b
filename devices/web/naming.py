"""Saving a row whose name has to be unique."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import IntegrityError, transaction

from gaugetrack.common.errors import Conflict
from gaugetrack.common.phrases import Phrase

EQUIPMENT_TAKEN = Phrase("There is already an instrument or a set named “%(name)s”.")
STATION_TAKEN = Phrase("There is already a station named “%(name)s”.")


@contextmanager
def saving_named(name: str, taken: Phrase = EQUIPMENT_TAKEN) -> Iterator[None]:
    """One transaction. The database finds the clash, so two saves at once cannot both get the name."""
    try:
        with transaction.atomic():
            yield
    except IntegrityError as error:
        raise Conflict(taken.filled(name=name.strip()), field="name", code="duplicate") from error
