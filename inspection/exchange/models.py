from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class State(models.TextChoices):
    QUEUED = "queued"
    RUNNING = "running"
    CHECKED = "checked"
    DONE = "done"


class ImportJob(models.Model):
    """An uploaded file on its way in. It is kept here, where a worker on another computer can reach it."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    language = models.CharField(max_length=10)
    kind = models.CharField(max_length=10)
    file_name = models.CharField(max_length=200)
    content = models.BinaryField()
    uploaded_at = models.DateTimeField(default=timezone.now)

    options = models.JSONField(default=dict)
    saves = models.BooleanField(default=False)
    skips_bad = models.BooleanField(default=False)

    state = models.CharField(max_length=10, choices=State.choices, default=State.QUEUED)
    progress = models.JSONField(default=dict)
    # Written in the transaction that saves them, so it is true after any crash.
    saved = models.PositiveIntegerField(default=0)
    report = models.JSONField(default=dict)
    rejects = models.BinaryField(default=b"")

    class Meta:
        verbose_name = _("imported file")

    def __str__(self) -> str:
        return self.file_name

    def get_absolute_url(self) -> str:
        return reverse("import-job", args=[self.pk])

    @property
    def is_busy(self) -> bool:
        return self.state in (State.QUEUED, State.RUNNING)
