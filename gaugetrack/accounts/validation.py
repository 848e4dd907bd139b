"""Checks of what is typed about a user, the same for pages and commands."""

import unicodedata

from django.contrib.auth.password_validation import validate_password
from django.core.exceptions import ValidationError
from django.core.validators import validate_email

from gaugetrack.accounts.models import User, username_key
from gaugetrack.accounts.roles import Role
from gaugetrack.common.errors import Conflict, Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import checked_text


def checked_line(text: str, *, field: str, longest: int) -> str:
    """Stricter than other text: dropping a character could make an address somebody else's."""
    if _has_control_characters(" ".join(text.split())):
        raise Refusal(Phrase("The text contains a character that cannot be printed."), field=field)
    return checked_text(text, field=field, limit=longest)


def checked_new_username(text: str) -> str:
    username = User.normalize_username(text).strip()
    try:
        User._meta.get_field("username").clean(username, None)
    except ValidationError:
        message = Phrase("A user name is one word of up to 150 letters, digits and the signs @ . + - _")
        raise Refusal(message, field="username") from None
    if namesake := User.objects.filter(username_key=username_key(username)).first():
        message = Phrase("There is already a user named “%(name)s”.", name=namesake.username)
        raise Conflict(message, field="username", code="duplicate")
    return username


def checked_role(role: str) -> str:
    if role not in Role.values:
        message = Phrase(
            "“%(role)s” is not a role. Choose one of: %(roles)s.", role=role, roles=", ".join(Role.values)
        )
        raise Refusal(message, field="role")
    return Role(role).value


def checked_full_name(text: str) -> str:
    return checked_line(text, field="full_name", longest=150)


def checked_email(text: str) -> str:
    email = checked_line(text, field="email", longest=254)
    try:
        if email:
            validate_email(email)
    except ValidationError:
        raise Refusal(Phrase("“%(text)s” is not an email address.", text=email), field="email") from None
    return email


def checked_password(password: str, *, user: User) -> str:
    if _has_control_characters(password):
        raise Refusal(Phrase("The password contains a character that cannot be typed."), field="password")
    try:
        validate_password(password, user)
    except ValidationError as error:
        raise Refusal(
            Phrase.verbatim(" ".join(error.messages)), field="password", code="weak_password"
        ) from None
    return password


def _has_control_characters(text: str) -> bool:
    """Surrogates count too: they are the bytes of a command line that was not valid text."""
    return any(unicodedata.category(character) in {"Cc", "Cs"} for character in text)
