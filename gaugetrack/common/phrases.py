"""Sentences that are written now and translated when they are shown."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import Any, TypeAlias

Argument: TypeAlias = "str | int | Decimal | date | Phrase"


def _plain_value(value: Decimal | date) -> str:
    return f"{value:f}" if isinstance(value, Decimal) else value.isoformat()


@dataclass
class _Locale:
    translate: Callable[[str], str] = str
    format_value: Callable[[Decimal | date], str] = _plain_value


_locale = _Locale()


def localize_with(*, translate: Callable[[str], str], format_value: Callable[[Decimal | date], str]) -> None:
    """Let the web layer plug in its catalogue, so that pure code never imports it."""
    _locale.translate = translate
    _locale.format_value = format_value


@dataclass(frozen=True, init=False)
class Phrase:
    """An English template with `%(name)s` slots, and the values for them.

    `str()` gives it in the reader's language. It can be stored, so a derivation or an alert written
    for one user reads naturally for another. The template must be a literal, for the catalogue to
    find it; users' text goes in as an argument.
    """

    template: str
    arguments: tuple[tuple[str, Argument], ...]

    def __init__(self, template: str, /, **arguments: Argument) -> None:
        object.__setattr__(self, "template", template)
        object.__setattr__(self, "arguments", tuple(sorted(arguments.items())))

    @classmethod
    def verbatim(cls, text: str) -> "Phrase":
        """Text that is the same in every language, such as a name that a user typed."""
        return cls("%(text)s", text=text)

    def filled(self, **arguments: Argument) -> "Phrase":
        """For choosing among templates that take the same arguments."""
        return Phrase(self.template, **arguments)

    def __str__(self) -> str:
        text = _locale.translate(self.template)
        if not self.arguments:
            return text
        return text % {
            name: _locale.format_value(value) if isinstance(value, Decimal | date) else value
            for name, value in self.arguments
        }

    def to_stored(self) -> list[Any]:
        return [self.template, {name: _store(value) for name, value in self.arguments}]

    @classmethod
    def from_stored(cls, stored: list[Any]) -> "Phrase":
        template, arguments = stored
        return cls(template, **{name: _load(value) for name, value in arguments.items()})


def _store(value: Argument) -> Any:
    if isinstance(value, Phrase):
        return value.to_stored()
    if isinstance(value, Decimal):
        return {"decimal": f"{value:f}"}
    if isinstance(value, date):
        return {"date": value.isoformat()}
    return value


def _load(stored: Any) -> Argument:
    if isinstance(stored, list):
        return Phrase.from_stored(stored)
    if isinstance(stored, dict):
        return Decimal(stored["decimal"]) if "decimal" in stored else date.fromisoformat(stored["date"])
    return stored if isinstance(stored, int) else str(stored)
