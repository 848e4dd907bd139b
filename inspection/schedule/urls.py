from django.urls import path

from gaugetrack.web.api import routes
from inspection.schedule import views
from inspection.schedule.api import ExtensionsView, FamilyDefaultViewSet, ScheduleView

pages = [
    path("intervals/", views.defaults_page, name="schedule-defaults"),
    path("intervals/<slug:family>/", views.default_edit, name="schedule-default"),
    path("gauges/<int:pk>/interval/", views.gauge_interval, name="gauge-interval"),
    path("gauges/<int:pk>/extend/", views.gauge_extension, name="gauge-extend"),
]
api = [
    path("gauges/<int:pk>/schedule/", ScheduleView.as_view(), name="gauge-schedule"),
    path("gauges/<int:pk>/extensions/", ExtensionsView.as_view(), name="gauge-extensions"),
    *routes("schedule-defaults", FamilyDefaultViewSet, "schedule-default"),
]
