from typing import Self, cast

from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

LONGEST_NAME = 100


class Listed(models.Model):
    """A name on a list. Gauges and loans hold it as text, so their filters and indexes need no join.

    A row with a `successor` is a former name, which leads straight to the present one.
    """

    name = models.CharField(_("name"), max_length=LONGEST_NAME, unique=True)
    key = models.CharField(max_length=600, editable=False)
    # A new name always takes 0, so two spellings cannot be added at once. Older ones may share a key.
    rank = models.PositiveIntegerField(default=0, editable=False)
    successor = models.ForeignKey("self", models.PROTECT, null=True, related_name="former_names")

    class Meta:
        abstract = True
        constraints = [models.UniqueConstraint(fields=["key", "rank"], name="one_%(class)s_per_spelling")]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse(str(self._meta.model_name), args=[self.pk])

    @property
    def current(self) -> Self:
        return cast("Self", self.successor or self)

    def former(self) -> models.QuerySet[Self]:
        return type(self)._default_manager.filter(successor=self)


class Shop(Listed):
    class Meta(Listed.Meta):
        verbose_name = _("shop")


class Holder(Listed):
    class Meta(Listed.Meta):
        verbose_name = _("holder")


class Badge(models.Model):
    """What a scanner reads from a holder's pass, in capitals."""

    code = models.CharField(_("badge"), max_length=LONGEST_NAME, unique=True)
    holder = models.ForeignKey(Holder, models.PROTECT, related_name="badges")

    def __str__(self) -> str:
        return self.code
