import django_filters
from rest_framework import serializers, viewsets

from gaugetrack.accounts.roles import Right
from gaugetrack.registry.filters import GaugeNumberFilter
from inspection.studies.models import Study
from inspection.studies.selectors import all_studies
from inspection.study_pages.report import criteria_of


class StudySerializer(serializers.Serializer):
    id = serializers.IntegerField()
    kind = serializers.CharField(help_text="attribute, type1 or grr.")
    gauge = serializers.CharField(source="gauge.number", allow_null=True)
    equipment = serializers.IntegerField(source="equipment_id", allow_null=True)
    date = serializers.DateField(source="finished_on")
    due_date = serializers.DateField(source="due_on", allow_null=True)
    led_by = serializers.CharField(source="user_name")
    note = serializers.CharField()
    conclusion = serializers.CharField(source="grade", help_text="acceptable, marginal or unacceptable.")
    criteria = serializers.SerializerMethodField()
    figures = serializers.JSONField(help_text="As `gaugetrack study --json` prints them.")
    trials = serializers.JSONField(help_text="Part, appraiser, trial and value of each.")
    references = serializers.JSONField(help_text="Whether each part is good.")
    void_reason = serializers.CharField(source="void.reason", allow_null=True)

    def get_criteria(self, study: Study) -> list[dict[str, str]]:
        return [{"text": str(text), "grade": grade} for text, grade in criteria_of(study)]


class StudyFilter(django_filters.FilterSet):
    gauge = GaugeNumberFilter(field_name="gauge__number_key")
    equipment = django_filters.CharFilter("equipment__name", help_text="The instrument's name.")


class StudyViewSet(viewsets.ReadOnlyModelViewSet):
    read_right = Right.VIEW
    queryset = all_studies().select_related("gauge")
    serializer_class = StudySerializer
    filterset_class = StudyFilter
