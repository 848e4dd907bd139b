from django.urls import path

from gaugetrack.web.api import routes
from inspection.study_pages import views
from inspection.study_pages.api import StudyViewSet

pages = [
    path("studies/", views.study_list, name="studies"),
    path("studies/plan/", views.add, name="study-plan"),
    path("studies/import/", views.add, {"importing": True}, name="study-import"),
    path("studies/open/<int:pk>/", views.take, name="study-take"),
    path("studies/open/<int:pk>/act/", views.act, name="study-act"),
    path("studies/open/<int:pk>/discard/", views.discard, name="study-discard"),
    path("studies/<int:pk>/", views.study_page, name="study"),
    path("studies/<int:pk>/report.pdf", views.pdf, name="study-pdf"),
    path("studies/<int:pk>/void/", views.void, name="study-void"),
]
api = routes("studies", StudyViewSet, "study")
