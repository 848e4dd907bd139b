from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _


class FieldKind(models.TextChoices):
    TEXT = "text", _("Text")
    NUMBER = "number", _("Numeric")
    DATE = "date", _("Date")
    CHOICE = "choice", _("Choice from a list")


class OwnField(models.Model):
    """A column that the laboratory added. Its values are in `Gauge.own_values`, under `key`."""

    name = models.CharField(_("name"), max_length=100)
    kind = models.CharField(_("kind"), max_length=10, choices=FieldKind.choices, default=FieldKind.TEXT)
    choices = models.JSONField(_("choices"), default=list)
    is_retired = models.BooleanField(_("no longer filled in"), default=False)
    name_key = models.CharField(max_length=300, unique=True, editable=False)

    class Meta:
        verbose_name = _("own field")
        ordering = ["pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("own-field", args=[self.pk])

    @property
    def key(self) -> str:
        """Unlike the name, it survives renaming."""
        return f"field_{self.pk}"

    @property
    def is_ranged(self) -> bool:
        return self.kind in (FieldKind.NUMBER, FieldKind.DATE)
