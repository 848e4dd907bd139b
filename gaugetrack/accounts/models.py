import unicodedata
from typing import Any

from django.contrib.auth.base_user import AbstractBaseUser, BaseUserManager
from django.contrib.auth.validators import UnicodeUsernameValidator
from django.db import models
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.roles import RIGHTS, Right, Role


def username_key(username: str) -> str:
    """The spelling by which names are compared. It is stored, as SQLite folds only Latin letters."""
    return unicodedata.normalize("NFKC", username).strip().casefold()


class UserManager(BaseUserManager["User"]):
    def get_by_natural_key(self, username: str | None) -> "User":
        if username is None or not username.strip().isprintable():
            raise self.model.DoesNotExist
        return self.get(username_key=username_key(username))


class User(AbstractBaseUser):
    username = models.CharField(
        _("user name"), max_length=150, unique=True, validators=[UnicodeUsernameValidator()]
    )
    # Folding may turn one letter into three.
    username_key = models.CharField(max_length=450, unique=True, editable=False)
    full_name = models.CharField(_("full name"), max_length=150, blank=True)
    email = models.EmailField(_("email"), blank=True)
    role = models.CharField(_("role"), max_length=20, choices=Role.choices, default=Role.VIEWER)
    # Blank follows the browser.
    language = models.CharField(_("language"), max_length=8, blank=True)
    is_active = models.BooleanField(_("active"), default=True)
    created_at = models.DateTimeField(default=timezone.now)
    # Counting it up ends every session that the user has, for good.
    session_generation = models.PositiveIntegerField(default=0, db_default=0, editable=False)
    # Who the user is at the plant's sign-in provider. Blank for a local user.
    provider_issuer = models.TextField(_("sign-in provider"), blank=True, default="", db_default="")
    provider_subject = models.CharField(
        _("identifier at the provider"), max_length=255, blank=True, default="", db_default=""
    )

    objects = UserManager()

    USERNAME_FIELD = "username"

    class Meta:
        verbose_name = _("user")
        constraints = [
            models.UniqueConstraint(
                fields=["provider_issuer", "provider_subject"],
                condition=~models.Q(provider_subject=""),
                name="one_user_per_provider_subject",
            )
        ]

    def __str__(self) -> str:
        return self.full_name or self.username

    def save(self, *args: Any, **options: Any) -> None:
        self.username_key = username_key(self.username)
        super().save(*args, **options)

    @property
    def is_from_provider(self) -> bool:
        return bool(self.provider_subject)

    def has_usable_password(self) -> bool:
        return bool(self.password) and super().has_usable_password()

    def get_session_auth_hash(self) -> str:
        """Generation 0 keeps Django's own hash, which the sessions from before an upgrade hold."""
        of_password = super().get_session_auth_hash()
        if not self.session_generation:
            return of_password
        generation = f"{self.session_generation} {of_password}"
        return salted_hmac("session generation", generation, algorithm="sha256").hexdigest()

    def may(self, right: Right) -> bool:
        return self.is_active and right in RIGHTS[self.role]


class Token(models.Model):
    """Lets a script use the API with its user's rights. The secret itself is never stored."""

    user = models.ForeignKey(User, models.PROTECT, related_name="tokens", verbose_name=_("user"))
    name = models.CharField(_("name"), max_length=100)
    digest = models.CharField(max_length=64, unique=True, editable=False)
    created_at = models.DateTimeField(_("issued"), default=timezone.now)
    last_used_on = models.DateField(_("last used"), null=True)
    revoked_at = models.DateTimeField(_("revoked"), null=True)

    class Meta:
        verbose_name = _("API token")

    def __str__(self) -> str:
        return f"{self.name} ({self.user.username})"


class SignInAttempt(models.Model):
    """A recent sign-in that has not succeeded. The name is kept as a digest, as it may be a password."""

    name_digest = models.CharField(max_length=64, db_index=True)
    address = models.CharField(_("address"), max_length=64, db_index=True)
    at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        verbose_name = _("sign-in under an unknown name")

    def __str__(self) -> str:
        return self.address
