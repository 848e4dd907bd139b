"""Slowing down the guessing of passwords. The count is in the database, so every process shares it."""

import math
from datetime import timedelta

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_noop

from gaugetrack.accounts.actors import System
from gaugetrack.accounts.locking import accounts_locked
from gaugetrack.accounts.models import SignInAttempt, User, username_key
from gaugetrack.audit.services import audit_log
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_WINDOW = timedelta(minutes=15)
_TRIES_FROM_ONE_ADDRESS = 5
_TRIES_FROM_ANYWHERE = 20
# Past this, an address gets one try for each name. It is never shut out: a whole shop may share it.
_FLOOD = 100

_VISITOR = System(gettext_noop("not signed in"))


def attempt_begin(*, username: str, address: str) -> SignInAttempt:
    """Counted before the password is checked, so that guesses sent together cannot outrun the count."""
    attempt = SignInAttempt(name_digest=_digest(username), address=address[:64])
    with accounts_locked():
        SignInAttempt.objects.filter(at__lte=attempt.at - _WINDOW).delete()
        of_name = SignInAttempt.objects.filter(name_digest=attempt.name_digest).order_by("-at")
        from_here = 1 if _is_flooding(attempt.address) else _TRIES_FROM_ONE_ADDRESS
        barring = [
            *of_name.filter(address=attempt.address)[from_here - 1 : from_here],
            *of_name[_TRIES_FROM_ANYWHERE - 1 : _TRIES_FROM_ANYWHERE],
        ]
        if barring:
            wait = max(earlier.at for earlier in barring) + _WINDOW - attempt.at
            message = Phrase(
                "Too many failed sign-ins. Try again in %(minutes)s min, or ask an administrator.",
                minutes=math.ceil(wait / timedelta(minutes=1)),
            )
            raise Refusal(message, code="throttled")
        attempt.save()
    return attempt


@transaction.atomic
def attempt_fail(*, attempt: SignInAttempt, username: str) -> None:
    """An unknown name is not written down: it is often a password typed into the wrong box."""
    try:
        subject: User | SignInAttempt = User.objects.get_by_natural_key(username)
    except User.DoesNotExist:
        if _is_flooding(attempt.address):
            return  # Nothing can be deleted from the audit log, so made-up names must not fill it.
        subject = attempt
    audit_log(
        actor=_VISITOR, action="user.sign_in_failed", subject=subject, after={"address": attempt.address}
    )


def attempt_fail_signed_in(*, attempt: SignInAttempt, user: User) -> None:
    """Whoever is at a browser left signed in may be guessing too."""
    audit_log(actor=user, action="user.wrong_password", subject=user, after={"address": attempt.address})


def attempt_succeed(*, attempt: SignInAttempt) -> None:
    SignInAttempt.objects.filter(name_digest=attempt.name_digest, address=attempt.address).delete()


def failures_forget(user: User) -> None:
    SignInAttempt.objects.filter(name_digest=_digest(user.username)).delete()


def recent_failures(user: User) -> int:
    recent = SignInAttempt.objects.filter(at__gt=timezone.now() - _WINDOW)
    return recent.filter(name_digest=_digest(user.username)).count()


def _is_flooding(address: str) -> bool:
    return SignInAttempt.objects.filter(address=address).count() >= _FLOOD


def _digest(username: str) -> str:
    return salted_hmac("sign-in attempt", ascii(username_key(username)), algorithm="sha256").hexdigest()
