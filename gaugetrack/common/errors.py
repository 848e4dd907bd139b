"""The one kind of error that is meant for the user's eyes."""

from http import HTTPStatus
from typing import Any

from gaugetrack.common.phrases import Phrase


class Refusal(Exception):
    """An action was declined and nothing changed; the message names the cause.

    Pages show it beside `field`, the API answers `status` with `code`, and commands print it and exit.
    """

    status = HTTPStatus.BAD_REQUEST

    def __init__(self, message: Phrase, *, field: str = "", code: str = "invalid") -> None:
        super().__init__(message)
        self.message = message
        self.field = field
        self.code = code

    def __str__(self) -> str:
        return str(self.message)

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickled without calling `__init__`, whose arguments differ among the subclasses."""
        return type(self).__new__, (type(self), *self.args), vars(self)


class Conflict(Refusal):
    """The request is sound, but clashes with something done earlier."""

    status = HTTPStatus.CONFLICT
