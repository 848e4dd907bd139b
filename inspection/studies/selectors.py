from datetime import date
from typing import NamedTuple

from django.db.models import Exists, OuterRef, Q, QuerySet

from gaugetrack.registry.choices import Status
from inspection.studies.models import Study


class Repeatability(NamedTuple):
    """The standard deviation of one reading."""

    deviation_mm: float
    dof: int
    study: Study


def all_studies() -> QuerySet[Study]:
    """Newest first."""
    return Study.objects.select_related("void").order_by("-finished_on", "-pk")


def listed_studies() -> QuerySet[Study]:
    return all_studies().defer("trials", "figures", "criteria", "references")


def repeatability_of(equipment_id: int, day: date) -> Repeatability | None:
    """By the instrument's newest valid study up to that day, whatever its conclusion."""
    study = listed_studies().filter(equipment_id=equipment_id, finished_on__lte=day, void=None).first()
    if study is None or study.deviation_mm is None or study.dof is None:
        return None
    return Repeatability(study.deviation_mm, study.dof, study)


def due_studies(by: date) -> QuerySet[Study]:
    """Those not yet repeated, of gauges and instruments that are still kept."""
    repeats = Study.objects.filter(
        Q(gauge=OuterRef("gauge")) | Q(equipment=OuterRef("equipment")),
        Q(finished_on__gt=OuterRef("finished_on"))
        | Q(finished_on=OuterRef("finished_on"), pk__gt=OuterRef("pk")),
        kind=OuterRef("kind"),
        void=None,
    )
    due = listed_studies().filter(~Exists(repeats), due_on__lte=by, void=None)
    return (
        due.exclude(gauge__status=Status.WRITTEN_OFF).exclude(equipment__is_active=False).order_by("due_on")
    )
