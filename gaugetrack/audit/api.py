from rest_framework import serializers
from rest_framework.generics import ListAPIView

from gaugetrack.accounts.roles import Right
from gaugetrack.audit.filters import AuditFilter
from gaugetrack.audit.models import AuditEntry
from gaugetrack.audit.selectors import audit_entries


class AuditEntrySerializer(serializers.ModelSerializer):
    username = serializers.CharField(source="user.username", read_only=True, allow_null=True)

    class Meta:
        model = AuditEntry
        fields = [
            "id",
            "at",
            "user",
            "username",
            "actor_name",
            "action",
            "object_type",
            "object_id",
            "object_label",
            "before",
            "after",
            "reason",
        ]


class AuditList(ListAPIView):
    """Who changed what, newest first."""

    read_right = Right.MANAGE
    queryset = audit_entries()
    serializer_class = AuditEntrySerializer
    filterset_class = AuditFilter
