from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.db.models import Count, Q, QuerySet

from gaugetrack.accounts.models import Token, User
from gaugetrack.accounts.roles import Role
from gaugetrack.accounts.token_secrets import digest_of
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase

_NO_PASSWORD = Q(password="") | Q(password__startswith=UNUSABLE_PASSWORD_PREFIX)


def user_list() -> QuerySet[User]:
    """Active users first, each with a `token_count`."""
    token_count = Count("tokens", filter=Q(tokens__revoked_at__isnull=True))
    return User.objects.annotate(token_count=token_count).order_by("-is_active", "username_key")


def user_named(username: str) -> User:
    try:
        return User.objects.get_by_natural_key(username)
    except User.DoesNotExist:
        message = Phrase("There is no user named “%(name)s”.", name=username)
        raise Refusal(message, field="username", code="unknown_user") from None


def administrators() -> QuerySet[User]:
    return User.objects.filter(role=Role.ADMIN, is_active=True)


def administrators_with_password() -> QuerySet[User]:
    return administrators().exclude(_NO_PASSWORD)


def users_with_password() -> QuerySet[User]:
    return User.objects.filter(is_active=True).exclude(_NO_PASSWORD).order_by("pk")


def anyone_can_sign_in() -> bool:
    return users_with_password().exists()


def needs_first_admin() -> bool:
    return not administrators_with_password().exists()


def tokens_of(user: User) -> QuerySet[Token]:
    """The tokens that have not been revoked, newest first."""
    return user.tokens.filter(revoked_at__isnull=True).order_by("-id")


def token_with_secret(secret: str) -> Token | None:
    valid = Token.objects.filter(revoked_at__isnull=True, user__is_active=True)
    return valid.select_related("user").filter(digest=digest_of(secret)).first()
