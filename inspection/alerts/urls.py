from django.urls import path

from gaugetrack.web.api import routes
from inspection.alerts import views
from inspection.alerts.api import AlertViewSet

pages = [
    path("alerts/", views.alert_list, name="alerts"),
    path("alerts/<int:pk>/acknowledge/", views.acknowledge, name="alert-acknowledge"),
]
api = routes("alerts", AlertViewSet, "alert")
