from django_filters import rest_framework as filters
from rest_framework import serializers
from rest_framework.viewsets import ReadOnlyModelViewSet

from devices.web.models import Equipment
from gaugetrack.accounts.roles import Right
from gaugetrack.web.api import NumberField


class EquipmentSerializer(serializers.ModelSerializer):
    uncertainty_um = NumberField(places=1, allow_null=True)
    uncertainty_um_per_m = NumberField(places=1, allow_null=True)
    resolution_um = NumberField(places=1, allow_null=True)
    diameters_mm = serializers.ListField(child=NumberField())

    class Meta:
        model = Equipment
        fields = [
            "id",
            "name",
            "kind",
            "certificate",
            "valid_until",
            "is_expired",
            "uncertainty_um",
            "uncertainty_um_per_m",
            "resolution_um",
            "diameters_mm",
            "is_active",
        ]


class EquipmentFilter(filters.FilterSet):
    expires_by = filters.DateFilter("valid_until", "lte")

    class Meta:
        model = Equipment
        fields = ["name", "kind", "is_active"]


class EquipmentViewSet(ReadOnlyModelViewSet):
    """Instruments, wire sets, ball styli and gauge blocks, with their certificates."""

    read_right = Right.VIEW
    queryset = Equipment.objects.all()
    serializer_class = EquipmentSerializer
    filterset_class = EquipmentFilter
