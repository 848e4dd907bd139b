"""Whoever a service acts for: a signed-in user, or the product itself."""

from dataclasses import dataclass
from typing import TypeAlias

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Right


@dataclass(frozen=True)
class System:
    """An actor without an account. It may do anything: it already has the database."""

    name: str

    def __str__(self) -> str:
        return self.name

    def may(self, right: Right) -> bool:
        return True


Actor: TypeAlias = User | System

COMMAND_LINE = System(gettext_noop("command line"))
SCHEDULER = System(gettext_noop("scheduler"))
FIRST_START = System(gettext_noop("first start"))


def user_of(actor: Actor) -> User | None:
    return actor if isinstance(actor, User) else None


def require(actor: Actor, right: Right) -> None:
    if not actor.may(right):
        raise PermissionDenied(_("Your role does not allow this."))
