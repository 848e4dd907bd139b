from django.utils import timezone

from gaugetrack.registry.services import gauge_register
from inspection.study_pages.services import study_import, study_plan
from tests.security.people import MANAGERS, NO_ONE, TECHNICIANS, USERS

PRINTING = ("study-pdf",)
TABLE = [
    (USERS, USERS, "studies study study-pdf"),
    (USERS, NO_ONE, "api:study-list api:study-detail"),
    (TECHNICIANS, TECHNICIANS, "study-plan study-import study-take study-act"),
    # These are the administrator's, and a technician voids or discards only their own.
    (MANAGERS, MANAGERS, "study-void study-discard"),
]


def fill(text, things):
    gauge = gauge_register(actor=things.admin, number=f"{text}-s", designation="25H7")
    terms = {"actor": things.admin, "kind": "attribute", "gauge": gauge, "note": text}
    plan = study_plan(**terms, appraisers=[text], parts=2, bad_parts=[2], trials=2)
    name = text.replace('"', '""')
    table = f'part,appraiser,value,reference\n1,"{name}",1,1\n2,"{name}",0,0'
    study = study_import(**terms, content=table.encode(), file_name=text, finished_on=timezone.localdate())
    return {
        "study study-pdf study-void api:study-detail": [study.pk],
        "study-take study-act study-discard": [plan.pk],
    }
