"""Who the provider's people are here, and whether they may come in."""

from datetime import timedelta
from http import HTTPStatus
from itertools import count

from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext_noop

from gaugetrack.accounts import selectors, services
from gaugetrack.accounts.actors import System
from gaugetrack.accounts.locking import accounts_locked
from gaugetrack.accounts.models import User, username_key
from gaugetrack.accounts.provider.configuration import Provider
from gaugetrack.accounts.provider.person import Person
from gaugetrack.accounts.roles import Role
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy

PROVIDER = System(gettext_noop("sign-in provider"))
# The provider is asked only at sign-in, so this bounds how long a withdrawn group lasts. A shift fits in it.
SESSION_LENGTH = timedelta(hours=13)
SIGNED_OUT = "signed out"


class NoEntry(Refusal):
    """The provider vouches for the person, but GaugeTrack is not for them."""

    status = HTTPStatus.FORBIDDEN

    def __init__(self, message: Phrase, *, person: Person, code: str) -> None:
        super().__init__(message, code=code)
        self.person = person


class HasNamesake(Exception):
    """A newcomer may already be a local user, which only that user's password can show."""

    def __init__(self, person: Person, namesake: User) -> None:
        self.person, self.namesake = person, namesake


def person_admit(*, provider: Provider, person: Person, despite_namesake: bool = False) -> User:
    """The person's user, added or brought up to date. A refusal of a known person is saved too."""
    group = provider.deciding_group(person.groups)
    with accounts_locked():
        user = _user_of(person)
        if group is not None and user is None:
            if not despite_namesake and (namesake := _namesake(person)):
                raise HasNamesake(person, namesake)
            return _add(person, role=provider.roles[group])
        if group is not None and user is not None and user.is_active:
            _follow(user, person, role=provider.roles[group], group=group)
            return user
        if user is not None:
            _turn_away(user, person)
    if user is not None and not user.is_active:
        message = Phrase("Your account in GaugeTrack is deactivated. An administrator can activate it.")
        raise NoEntry(message, person=person, code="deactivated")
    message = Phrase(
        "None of your groups gives a role in GaugeTrack. Ask the administrator to add you to one that does."
    )
    raise NoEntry(message, person=person, code="no_group")


def person_join(*, provider: Provider, person: Person, user: User) -> User:
    """Make a local user, whose password was just given, the provider's. Their records stay theirs."""
    with accounts_locked():
        user.refresh_from_db()
        if _user_of(person) or user not in _joinable():
            raise Refusal(Phrase("%(name)s can no longer be joined to this account.", name=user.username))
        # A password would outlive the person's groups, and their leaving the plant.
        user.set_unusable_password()
        _link(user, person, actor=user)
        return person_admit(provider=provider, person=person)


@transaction.atomic
def session_start(*, request: HttpRequest, user: User) -> None:
    services.user_sign_in(request=request, user=user)
    request.session.set_expiry(SESSION_LENGTH)
    request.session.pop(SIGNED_OUT, None)
    request.session.clear_expired()


def _user_of(person: Person) -> User | None:
    return User.objects.filter(provider_issuer=person.issuer, provider_subject=person.subject).first()


def _joinable() -> list[User]:
    """The last administrator with a password stays local, for the day when the provider is down."""
    administrators = list(selectors.administrators_with_password())
    return [user for user in selectors.users_with_password() if [user] != administrators]


def _namesake(person: Person) -> User | None:
    """`ivanov` is a likely namesake of `ivanov@plant.example` too."""
    users = _joinable()
    keys = (username_key(person.username), username_key(person.username.partition("@")[0]))
    by_name = [user for key in keys for user in users if user.username_key == key]
    by_email = [user for user in users if user.email and user.email.lower() == person.email.lower()]
    return next(iter(by_name + by_email), None)


def _add(person: Person, *, role: str) -> User:
    names = (person.username if number == 1 else f"{person.username}-{number}" for number in count(1))
    free = next(name for name in names if not User.objects.filter(username_key=username_key(name)).exists())
    user = services.user_add(
        actor=PROVIDER, username=free, role=role, full_name=person.full_name, email=person.email
    )
    _link(user, person, actor=PROVIDER)
    return user


def _link(user: User, person: Person, *, actor: User | System) -> None:
    user.provider_issuer, user.provider_subject = person.issuer, person.subject
    user.save(update_fields=["provider_issuer", "provider_subject", "password"])
    identity = {"provider_issuer": person.issuer, "provider_subject": person.subject}
    audit_log(actor=actor, action="user.link", subject=user, after=identity)


def _follow(user: User, person: Person, *, role: str, group: str) -> None:
    given = {"role": role, "full_name": person.full_name, "email": person.email}
    changes = {name: value for name, value in given.items() if value}
    services.user_change(
        actor=PROVIDER, user=user, changes=changes, reason=group if role != user.role else ""
    )


def _turn_away(user: User, person: Person) -> None:
    if user.is_active:
        services.user_change(actor=PROVIDER, user=user, changes={"role": Role.VIEWER.value})
        services.user_shut_out(actor=PROVIDER, user=user)
    after = {gettext_noop("groups"): tidy(", ".join(person.groups))[:1000], "is_active": user.is_active}
    audit_log(actor=PROVIDER, action="user.sign_in_refused", subject=user, after=after)
