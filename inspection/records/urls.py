from django.urls import path

from gaugetrack.web.api import routes
from inspection.records import decision_views, views
from inspection.records.api import InspectionViewSet
from inspection.records.decision_api import DecisionViewSet

pages = [
    path("gauges/<int:pk>/", views.gauge_page, name="gauge"),
    path("gauges/<int:pk>/moves/", views.gauge_moves, name="gauge-moves"),
    path("gauges/<int:pk>/reviews/", views.gauge_reviews, name="gauge-reviews"),
    path("inspections/", views.record_list, name="inspections"),
    path("inspections/<int:pk>/", views.record_page, name="inspection"),
    path("inspections/<int:pk>/void/", views.record_void, name="inspection-void"),
    path("inspections/<int:pk>/move/", views.record_move, name="inspection-move"),
    path("inspections/<int:pk>/decide/", views.record_decide, name="inspection-decide"),
    path("decisions/", decision_views.decision_list, name="decisions"),
    path("gauges/<int:pk>/decide/", decision_views.decide, name="gauge-decide"),
]

api = [
    *routes("inspections", InspectionViewSet, "inspection"),
    *routes("decisions", DecisionViewSet, "decision"),
]
