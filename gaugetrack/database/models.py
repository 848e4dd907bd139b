"""Model fields and bases shared by the apps."""

from typing import Any, ClassVar, NoReturn, Self, TypeVar

from django.db import models

from gaugetrack.common.numbers import DECIMAL_PLACES, WHOLE_DIGITS

# Keyword arguments of a `DecimalField` that holds a length exactly.
EXACT: dict[str, Any] = {"max_digits": WHOLE_DIGITS + DECIMAL_PLACES, "decimal_places": DECIMAL_PLACES}


_Row = TypeVar("_Row", bound=models.Model)


class PermanentRowError(Exception):
    """Code tried to change or delete a row that an auditor may ask for."""


class PermanentQuerySet(models.QuerySet):
    def update(self, **changes: Any) -> NoReturn:
        raise PermanentRowError(f"{self.model.__name__} rows are never changed.")

    def delete(self) -> NoReturn:
        raise PermanentRowError(f"{self.model.__name__} rows are never deleted.")


class PermanentManager(models.Manager[_Row]):
    def get_queryset(self) -> PermanentQuerySet:
        return PermanentQuerySet(self.model, using=self._db)


class PermanentModel(models.Model):
    """A row that is written once. `guards` makes the database refuse anything else too."""

    objects: ClassVar[PermanentManager[Self]] = PermanentManager()

    class Meta:
        abstract = True

    def save(self, **options: Any) -> None:
        if not self._state.adding:
            raise PermanentRowError(f"{type(self).__name__} rows are never changed.")
        super().save(**{**options, "force_insert": True})

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise PermanentRowError(f"{type(self).__name__} rows are never deleted.")
