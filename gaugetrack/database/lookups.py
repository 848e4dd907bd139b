from typing import Any

from django.core.exceptions import EmptyResultSet
from django.db.models.fields.related_lookups import RelatedExact

_LARGEST_ID = 2**63 - 1


class BoundedRelatedExact(RelatedExact):
    """An id too large for the database matches nothing. Django sees to this only for plain integers."""

    def as_sql(self, compiler: Any, connection: Any) -> Any:
        if isinstance(self.rhs, int) and abs(self.rhs) > _LARGEST_ID:
            raise EmptyResultSet
        return super().as_sql(compiler, connection)
