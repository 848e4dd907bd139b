"""Offered by release 0.1.0. Nothing here calls it: both databases choose their own indexes."""

from typing import TypeVar

from django.db import models

_Rows = TypeVar("_Rows", bound=models.QuerySet)


def through(rows: _Rows, index: models.Index) -> _Rows:
    """The same rows."""
    return rows.all()
