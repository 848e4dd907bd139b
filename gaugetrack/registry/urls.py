from django.urls import path

from gaugetrack.registry import views
from gaugetrack.registry.api import GaugeViewSet
from gaugetrack.registry.figures import views as figures
from gaugetrack.registry.figures.api import ConfirmationViewSet
from gaugetrack.web.api import routes

pages = [
    path("gauges/", views.gauge_list, name="gauges"),
    path("gauges/add/", views.gauge_add, name="gauge-add"),
    path("gauges/add/preview/", views.limits_preview, name="gauge-preview"),
    path("gauges/add/special/", views.gauge_add_special, name="gauge-add-special"),
    path("gauges/<int:pk>/edit/", views.gauge_edit, name="gauge-edit"),
    path("gauges/<int:pk>/limits/", views.gauge_correct, name="gauge-correct"),
    path("figures/", figures.figure_list, name="figures"),
    path("figures/confirm/", figures.figure_page, name="figure-confirm"),
]
api = [
    *routes("gauges", GaugeViewSet, "gauge"),
    *routes("confirmations", ConfirmationViewSet, "confirmation"),
]
