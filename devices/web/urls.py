from django.urls import URLPattern, path

from devices.web import equipment_views, station_api, station_views, views
from devices.web.api import EquipmentViewSet
from gaugetrack.web.api import routes

pages: list[URLPattern] = [
    path("instruments/", views.instrument_list, name="instruments"),
    path("instruments/add/", views.instrument_add, name="instrument-add"),
    path("instruments/<int:pk>/", views.instrument_page, name="instrument"),
    path("instruments/<int:pk>/live/", views.instrument_live, name="instrument-live"),
    path("instruments/<int:pk>/edit/", views.instrument_edit, name="instrument-edit"),
    path("instruments/<int:pk>/request/", views.instrument_request, name="instrument-request"),
    path("instruments/<int:pk>/press/", views.simulator_press, name="instrument-press"),
    path("instruments/<int:pk>/changes/", views.instrument_changes, name="instrument-changes"),
    path("instruments/<int:pk>/resolution/", views.accept_resolution, name="instrument-resolution"),
    path("instruments/equipment/add/", equipment_views.add, name="equipment-add"),
    path("instruments/equipment/<int:pk>/", equipment_views.edit, name="equipment-edit"),
    path("instruments/stations/", station_views.station_list, name="stations"),
    path("instruments/stations/add/", station_views.add, name="station-add"),
    path("instruments/stations/<int:pk>/", station_views.station_page, name="station"),
    path("instruments/stations/<int:pk>/rename/", station_views.rename, name="station-rename"),
    path("instruments/stations/<int:pk>/token/", station_views.replace_token, name="station-token"),
    path("instruments/stations/<int:pk>/revoke/", station_views.revoke_token, name="station-revoke"),
]
api: list[URLPattern] = [
    *routes("equipment", EquipmentViewSet, "equipment"),
    path("station/orders/", station_api.Orders.as_view(), name="station-orders"),
    path("station/report/", station_api.Report.as_view(), name="station-report"),
]
