"""Changes to users and tokens. No password, hash or secret ever goes into an audit row."""

from typing import Any

from django.contrib.auth import login, logout
from django.db import DatabaseError, transaction
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_noop

from gaugetrack.accounts import selectors, throttling, validation
from gaugetrack.accounts.actors import FIRST_START, Actor, require
from gaugetrack.accounts.locking import accounts_locked
from gaugetrack.accounts.models import Token, User
from gaugetrack.accounts.roles import RIGHTS, Right, Role
from gaugetrack.accounts.token_secrets import digest_of, new_secret
from gaugetrack.audit.services import audit_log, save_changes, snapshot
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.faults import storage_fault


def _require_self_or_administrator(actor: Actor, user: User) -> None:
    require(actor, Right.VIEW if actor == user else Right.ADMINISTER)


def user_add(
    *,
    actor: Actor,
    username: str,
    role: str,
    password: str | None = None,
    full_name: str = "",
    email: str = "",
) -> User:
    """Without a password the user cannot sign in, but can be given a token."""
    require(actor, Right.ADMINISTER)
    with accounts_locked():
        user = User(
            username=validation.checked_new_username(username),
            role=validation.checked_role(role),
            full_name=validation.checked_full_name(full_name),
            email=validation.checked_email(email),
        )
        user.set_password(None if password is None else validation.checked_password(password, user=user))
        user.save()
        after = snapshot(user, ["username", "role", "full_name", "email"])
        audit_log(actor=actor, action="user.add", subject=user, after=after)
    return user


def first_admin_add(*, username: str, password: str, full_name: str = "", email: str = "") -> User:
    with accounts_locked():
        if not selectors.needs_first_admin():
            raise Conflict(Phrase("An administrator has already been created."), code="already_set_up")
        return user_add(
            actor=FIRST_START,
            username=username,
            role=Role.ADMIN,
            password=password,
            full_name=full_name,
            email=email,
        )


def user_update(
    *,
    actor: Actor,
    user: User,
    role: str | None = None,
    full_name: str | None = None,
    email: str | None = None,
    is_active: bool | None = None,
) -> User:
    """Change what is given."""
    require(actor, Right.ADMINISTER)
    changes: dict[str, Any] = {}
    if role is not None:
        changes["role"] = validation.checked_role(role)
    if full_name is not None:
        changes["full_name"] = validation.checked_full_name(full_name)
    if email is not None:
        changes["email"] = validation.checked_email(email)
    if is_active is not None:
        changes["is_active"] = is_active
    with accounts_locked():
        user.refresh_from_db()
        if is_active is False:
            _refuse_for_last_administrator(user, field="is_active")
        if user.is_from_provider and role not in (None, user.role):
            message = Phrase("The role follows the user's groups at the sign-in provider. Change it there.")
            raise Refusal(message, field="role", code="provider_user")
        if role not in (None, Role.ADMIN):
            _refuse_for_last_administrator(user, field="role")
        user_change(actor=actor, user=user, changes=changes)
    return user


def user_change(*, actor: Actor, user: User, changes: dict[str, Any], reason: str = "") -> None:
    """Save checked changes, under `accounts_locked`. No old session gains a right, or gets one back."""
    was_active, old_rights = user.is_active, RIGHTS[user.role]
    save_changes(actor=actor, action="user.update", subject=user, changes=changes, reason=reason)
    # On a return too: release 0.1.0 left the sessions of those whom it deactivated.
    if user.is_active != was_active:
        user_shut_out(actor=actor, user=user)
    elif RIGHTS[user.role] - old_rights:
        _end_sessions(user)


def user_shut_out(*, actor: Actor, user: User) -> None:
    """End the user's sessions and revoke their tokens, under `accounts_locked`."""
    _end_sessions(user)
    for token in selectors.tokens_of(user):
        _revoke(actor, token)


def _end_sessions(user: User) -> None:
    user.session_generation += 1
    user.save(update_fields=["session_generation"])


def _refuse_for_last_administrator(user: User, *, field: str) -> None:
    """An administrator with only a token is no successor to one who can sign in."""
    peers = selectors.administrators_with_password() or selectors.administrators()
    if list(peers) == [user]:
        message = Phrase(
            "%(name)s is the last administrator. First give that role to another user who has a password.",
            name=user.username,
        )
        raise Refusal(message, field=field, code="last_administrator")


def user_set_password(*, actor: Actor, user: User, password: str) -> None:
    """This also ends the user's sessions, lifts a lock, and makes a provider's user a local one."""
    _require_self_or_administrator(actor, user)
    user.set_password(validation.checked_password(password, user=user))
    with accounts_locked():
        user.refresh_from_db(fields=["provider_issuer", "provider_subject", "is_active"])
        if user.is_from_provider:
            _make_local(actor, user)
        user.save(update_fields=["password"])
        throttling.failures_forget(user)
        audit_log(actor=actor, action="user.set_password", subject=user)


def _make_local(actor: Actor, user: User) -> None:
    if actor == user:
        message = Phrase("You sign in with your plant account, so change your password there.")
        raise Refusal(message, field="password", code="provider_user")
    if not user.is_active:  # The provider would bring them back as a new user.
        message = Phrase("%(name)s is deactivated. Activate the user first.", name=user.username)
        raise Refusal(message, field="password", code="deactivated")
    changes = {"provider_issuer": "", "provider_subject": ""}
    save_changes(actor=actor, action="user.unlink", subject=user, changes=changes)


def user_unlock(*, actor: Actor, user: User) -> None:
    require(actor, Right.ADMINISTER)
    with accounts_locked():
        throttling.failures_forget(user)
        audit_log(actor=actor, action="user.unlock", subject=user)


@transaction.atomic
def user_set_language(*, actor: User, language: str) -> None:
    save_changes(actor=actor, action="user.update", subject=actor, changes={"language": language})


@transaction.atomic
def user_sign_in(*, request: HttpRequest, user: User) -> None:
    login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    audit_log(
        actor=user,
        action="user.sign_in",
        subject=user,
        after={gettext_noop("address"): request.META.get("REMOTE_ADDR")},
    )


@transaction.atomic
def user_sign_out(*, request: HttpRequest) -> None:
    if isinstance(request.user, User):
        audit_log(actor=request.user, action="user.sign_out", subject=request.user)
    logout(request)


def token_issue(*, actor: Actor, user: User, name: str) -> tuple[Token, str]:
    """The token and its secret, which cannot be had again."""
    _require_self_or_administrator(actor, user)
    name = validation.checked_line(name, field="name", longest=100)
    if not name:
        raise Refusal(Phrase("Name the token after the program that will use it."), field="name")
    secret = new_secret()
    with accounts_locked():
        if not User.objects.filter(pk=user.pk, is_active=True).exists():
            message = Phrase("%(name)s is deactivated and cannot have a token.", name=user.username)
            raise Refusal(message, code="deactivated")
        token = Token.objects.create(user=user, name=name, digest=digest_of(secret))
        audit_log(
            actor=actor, action="token.issue", subject=token, after={"name": name, "user": user.username}
        )
    return token, secret


def token_revoke(*, actor: Actor, token: Token) -> None:
    _require_self_or_administrator(actor, token.user)
    with accounts_locked():
        token.refresh_from_db(fields=["revoked_at"])
        if token.revoked_at is None:
            _revoke(actor, token)


def _revoke(actor: Actor, token: Token) -> None:
    save_changes(actor=actor, action="token.revoke", subject=token, changes={"revoked_at": timezone.now()})


def token_note_use(*, token: Token) -> None:
    """Only the day is kept, so that reading the API does not queue behind writers.

    The note is dropped if it cannot be stored, as on a full disk: reading must go on.
    """
    today = timezone.localdate()
    if token.last_used_on != today:
        token.last_used_on = today
        try:
            token.save(update_fields=["last_used_on"])
        except DatabaseError as error:
            if storage_fault(error) is None:
                raise
