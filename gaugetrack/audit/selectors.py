from django.db.models import QuerySet

from gaugetrack.audit.models import AuditEntry
from gaugetrack.database.distinct import distinct_values


def audit_entries() -> QuerySet[AuditEntry]:
    """Newest first."""
    return AuditEntry.objects.prefetch_related("user").order_by("-id")


def logged_values(field: str) -> list[str]:
    """Every `action` or `object_type` that occurs in the log."""
    return distinct_values(AuditEntry, field)
