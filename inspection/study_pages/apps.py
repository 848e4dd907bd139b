from django.apps import AppConfig
from django.utils.translation import gettext_lazy as _

from gaugetrack.audit.labels import describe_actions


class StudyPagesConfig(AppConfig):
    name = "inspection.study_pages"

    def ready(self) -> None:
        describe_actions(
            {
                "study.plan": _("Study planned"),
                "study.take-back": _("Study's trial taken back"),
                "study.discard": _("Study discarded"),
                "study.record": _("Study recorded"),
                "study.void": _("Study voided"),
            }
        )
