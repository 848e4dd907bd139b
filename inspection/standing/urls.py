from django.urls import path

from gaugetrack.web.api import routes
from inspection.standing import views
from inspection.standing.api import DecisionViewSet

pages = [
    path("decisions/", views.decision_list, name="decisions"),
    path("gauges/<int:pk>/decide/", views.decide, name="gauge-decide"),
]
api = routes("decisions", DecisionViewSet, "decision")
