from django.urls import path

from gaugetrack.registry import list_views, views
from gaugetrack.registry.api import GaugeViewSet, LackingMarkingViewSet
from gaugetrack.registry.figures import together
from gaugetrack.registry.figures import views as figures
from gaugetrack.registry.figures.api import ConfirmationViewSet
from gaugetrack.registry.own_fields import views as own_fields
from gaugetrack.registry.own_fields.api import OwnFieldViewSet
from gaugetrack.web.api import routes

pages = [
    path("gauges/", list_views.gauge_list, name="gauges"),
    path("gauges/columns/", list_views.column_choice, name="gauge-columns"),
    path("gauges/without-limits/", list_views.lacking_limits, name="lacking-limits"),
    path("gauges/without-limits/add/", views.marking_limits, name="marking-limits"),
    path("gauges/add/", views.gauge_add, name="gauge-add"),
    path("gauges/add/preview/", views.limits_preview, name="gauge-preview"),
    path("gauges/add/special/", views.gauge_add_special, name="gauge-add-special"),
    path("gauges/<int:pk>/edit/", views.gauge_edit, name="gauge-edit"),
    path("gauges/<int:pk>/limits/", views.gauge_correct, name="gauge-correct"),
    path("gauges/<int:pk>/copy/", views.gauge_add_like, name="gauge-copy"),
    path("fields/", own_fields.field_list, name="own-fields"),
    path("fields/<int:pk>/", own_fields.field_edit, name="own-field"),
    path("figures/", figures.figure_list, name="figures"),
    path("figures/confirm/", figures.figure_page, name="figure-confirm"),
    path("figures/confirm-all/", together.figures_page, name="figures-confirm"),
    path("gauges/<int:pk>/figures/", together.figures_page, name="gauge-figures"),
]
api = [
    *routes("gauges", GaugeViewSet, "gauge"),
    *routes("markings-without-limits", LackingMarkingViewSet, "lacking-marking"),
    *routes("fields", OwnFieldViewSet, "own-field"),
    *routes("confirmations", ConfirmationViewSet, "confirmation"),
]
