from django.urls import path

from inspection.planning import advice_views, views
from inspection.planning.api import KeepView, LoadView, ReplayView, SwapView, YearView

pages = [
    path("gauges/<int:pk>/swap/", advice_views.swap, name="gauge-swap"),
    path("gauges/<int:pk>/keep/", advice_views.keep, name="gauge-keep"),
    path("planning/", views.year_page, name="planning"),
    path("planning/load/", views.load_page, name="planning-load"),
    path("planning/replay/", views.replay_page, name="planning-replay"),
]
api = [
    path("gauges/<int:pk>/swap/", SwapView.as_view(), name="gauge-swap"),
    path("gauges/<int:pk>/keep/", KeepView.as_view(), name="gauge-keep"),
    path("planning/", YearView.as_view(), name="planning"),
    path("planning/load/", LoadView.as_view(), name="planning-load"),
    path("planning/replay/", ReplayView.as_view(), name="planning-replay"),
]
