from django.urls import path

from gaugetrack.web.api import routes
from inspection.records import views
from inspection.records.api import InspectionViewSet

pages = [
    path("gauges/<int:pk>/", views.gauge_page, name="gauge"),
    path("inspections/", views.record_list, name="inspections"),
    path("inspections/<int:pk>/", views.record_page, name="inspection"),
    path("inspections/<int:pk>/void/", views.record_void, name="inspection-void"),
    path("inspections/<int:pk>/move/", views.record_move, name="inspection-move"),
    path("inspections/<int:pk>/decide/", views.record_decide, name="inspection-decide"),
]
api = routes("inspections", InspectionViewSet, "inspection")
