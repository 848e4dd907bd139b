import uuid
from datetime import timedelta

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from gaugetrack.accounts.models import User
from gaugetrack.accounts.roles import Role
from gaugetrack.common.phrases import Phrase
from inspection.alerts.models import Alert
from inspection.delivery.timing import CLOCK_SLACK

MAIL_LANE = "mail"
# The scheduler beats every half minute.
STALLED_AFTER = timedelta(minutes=3)


class Security(models.TextChoices):
    STARTTLS = "starttls", _("STARTTLS, usually port 587")
    TLS = "tls", _("TLS, usually port 465")
    NONE = "none", _("None, usually port 25")


class MailSettings(models.Model):
    """There is one row. What the environment sets overrides it."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    host = models.CharField(
        _("mail server"), max_length=253, blank=True, help_text=_("Leave it empty to send no email.")
    )
    port = models.PositiveIntegerField(
        _("port"), default=587, validators=[MinValueValidator(1), MaxValueValidator(65535)]
    )
    security = models.CharField(
        _("encryption"), max_length=10, choices=Security.choices, default=Security.STARTTLS
    )
    username = models.CharField(_("user name"), max_length=200, blank=True)
    password = models.CharField(_("password"), max_length=200, blank=True)
    sender = models.EmailField(_("sender's address"), blank=True)
    site_url = models.CharField(
        _("GaugeTrack's address"),
        max_length=200,
        blank=True,
        help_text=_("As colleagues type it, with http:// or https://. Links in messages start with it."),
    )
    digest_hour = models.PositiveSmallIntegerField(
        _("hour of the daily digest"), default=7, validators=[MaxValueValidator(23)]
    )

    class Meta:
        verbose_name = _("mail settings")
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_mail_server")]

    def __str__(self) -> str:
        return f"{self.host}:{self.port}" if self.host else "—"

    @classmethod
    def current(cls) -> "MailSettings":
        """For reading only: saving it would copy the environment's password into the database."""
        mail = next(iter(cls.objects.all()), None) or cls()
        for name, value in settings.MAIL_FROM_ENVIRONMENT.items():
            setattr(mail, name, value)
        return mail

    def link(self, path: str) -> str:
        return self.site_url and self.site_url.rstrip("/") + path


class RoleKinds(models.Model):
    """The kinds that a role is mailed. Without a row, `recipients.DEFAULT_KINDS` applies."""

    role = models.CharField(_("role"), primary_key=True, max_length=20, choices=Role.choices)
    kinds = models.JSONField(_("kinds of alert"), default=list)

    class Meta:
        verbose_name = _("alerts of a role")

    def __str__(self) -> str:
        return self.role


class Subscription(models.Model):
    """Where one person differs from their role. No shops means every shop."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="subscription")
    shops = models.JSONField(_("shops"), default=list)
    follows_role = models.BooleanField(_("the same kinds as the role"), default=True)
    kinds = models.JSONField(_("kinds of alert"), default=list)

    class Meta:
        verbose_name = _("alerts of a person")

    def __str__(self) -> str:
        return str(self.user)


class SeenLanguage(models.Model):
    """The language that a person's pages last came in."""

    user = models.OneToOneField(User, models.CASCADE, primary_key=True, related_name="+")
    language = models.CharField(max_length=8)

    def __str__(self) -> str:
        return self.language


class Webhook(models.Model):
    name = models.CharField(_("name"), max_length=100)
    url = models.CharField(_("address"), max_length=500)
    secret = models.CharField(max_length=100)
    kinds = models.JSONField(_("kinds of alert"), default=list)
    is_active = models.BooleanField(_("in use"), default=True)

    class Meta:
        verbose_name = _("webhook")
        ordering = ["name", "id"]

    def __str__(self) -> str:
        return self.name

    @property
    def lane(self) -> str:
        return f"webhook {self.pk}"


class Purpose(models.TextChoices):
    ALERT = "alert", _("Alert")
    DIGEST = "digest", _("Daily digest")
    TEST = "test", _("Test message")


class State(models.TextChoices):
    WAITING = "waiting", _("Waiting")
    SENDING = "sending", _("Being sent")
    SENT = "sent", _("Sent")
    FAILED = "failed", _("Failed")
    SKIPPED = "skipped", _("Not sent")


class Delivery(models.Model):
    """One message to one receiver. A lane, the mail server or a webhook, carries one at a time."""

    public_id = models.UUIDField(default=uuid.uuid4)  # The same in every attempt.
    purpose = models.CharField(max_length=10, choices=Purpose.choices)
    alert = models.ForeignKey(Alert, models.PROTECT, null=True, related_name="+", db_index=False)
    digest = models.JSONField(default=dict)
    lane = models.CharField(max_length=30)
    user = models.ForeignKey(User, models.PROTECT, null=True, related_name="+", db_index=False)
    webhook = models.ForeignKey(Webhook, models.PROTECT, null=True, related_name="+", db_index=False)
    can_wait = models.BooleanField(default=False)  # Urgent ones overtake it.

    state = models.CharField(max_length=10, choices=State.choices, default=State.WAITING)
    created_at = models.DateTimeField(default=timezone.now)
    # When to try next; while it is being sent, when the sender's lease ends.
    due_at = models.DateTimeField(default=timezone.now)
    # When `due_at` was set, which shows whether the clock has been put back since.
    timed_at = models.DateTimeField(default=timezone.now)
    attempts = models.PositiveIntegerField(default=0)
    finished_at = models.DateTimeField(null=True)
    stored_problem = models.JSONField(default=list)
    stored_advice = models.JSONField(default=list)

    class Meta:
        verbose_name = _("delivery")
        indexes = [models.Index(fields=["state", "lane", "can_wait", "due_at"], name="delivery_queue")]
        constraints = [
            models.UniqueConstraint(
                fields=["lane"], condition=models.Q(state="sending"), name="one_delivery_in_a_lane"
            )
        ]

    def __str__(self) -> str:
        return f"{self.alert or self.purpose} → {self.receiver}"

    @property
    def receiver(self) -> User | Webhook | None:
        return self.user or self.webhook

    @property
    def problem(self) -> str:
        return str(Phrase.from_stored(self.stored_problem)) if self.stored_problem else ""

    @property
    def advice(self) -> str:
        return str(Phrase.from_stored(self.stored_advice)) if self.stored_advice else ""


class Heartbeat(models.Model):
    """There is one row: what the scheduler last did, and all that the banner needs."""

    id = models.PositiveSmallIntegerField(primary_key=True, default=1, editable=False)
    expected_since = models.DateTimeField(default=timezone.now)
    beat_at = models.DateTimeField(null=True)
    swept_on = models.DateField(null=True)
    digest_on = models.DateField(null=True)
    has_failed_task = models.BooleanField(default=False)
    has_stuck_deliveries = models.BooleanField(default=False)

    class Meta:
        constraints = [models.CheckConstraint(condition=models.Q(id=1), name="one_heartbeat")]

    def __str__(self) -> str:
        return gettext("Scheduler")

    @property
    def is_ahead(self) -> bool:
        """Dated in the future, so it says nothing of whether the scheduler runs now."""
        return (self.beat_at or self.expected_since) - timezone.now() > CLOCK_SLACK

    @property
    def is_stalled(self) -> bool:
        return self.is_ahead or timezone.now() - (self.beat_at or self.expected_since) > STALLED_AFTER


class MailFault(models.Model):
    """One row, while mail waits for its server or its set-up. The banner reads it with the heartbeat."""

    heartbeat = models.OneToOneField(Heartbeat, models.CASCADE, primary_key=True, related_name="mail_fault")
    stored_problem = models.JSONField()
    stored_advice = models.JSONField()
    settings_mark = models.CharField(max_length=64)
    stops_all = models.BooleanField()  # Otherwise other recipients' messages may still pass.
    refused_login = models.BooleanField()
    count = models.PositiveIntegerField()  # Of failures in a row.
    timed_at = models.DateTimeField()
    due_at = models.DateTimeField()

    def __str__(self) -> str:
        return self.problem

    @property
    def problem(self) -> str:
        return str(Phrase.from_stored(self.stored_problem))

    @property
    def advice(self) -> str:
        return str(Phrase.from_stored(self.stored_advice))
