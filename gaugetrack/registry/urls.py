from django.urls import path

from gaugetrack.registry import views
from gaugetrack.registry.api import GaugeViewSet
from gaugetrack.web.api import routes

pages = [
    path("gauges/", views.gauge_list, name="gauges"),
    path("gauges/add/", views.gauge_add, name="gauge-add"),
    path("gauges/add/preview/", views.limits_preview, name="gauge-preview"),
    path("gauges/add/special/", views.gauge_add_special, name="gauge-add-special"),
    path("gauges/<int:pk>/edit/", views.gauge_edit, name="gauge-edit"),
    path("gauges/<int:pk>/limits/", views.gauge_correct, name="gauge-correct"),
]
api = routes("gauges", GaugeViewSet, "gauge")
