from django.urls import URLPattern, path

from devices.web import equipment_views, views

pages: list[URLPattern] = [
    path("instruments/", views.instrument_list, name="instruments"),
    path("instruments/add/", views.instrument_add, name="instrument-add"),
    path("instruments/<int:pk>/", views.instrument_page, name="instrument"),
    path("instruments/<int:pk>/live/", views.instrument_live, name="instrument-live"),
    path("instruments/<int:pk>/edit/", views.instrument_edit, name="instrument-edit"),
    path("instruments/<int:pk>/request/", views.instrument_request, name="instrument-request"),
    path("instruments/<int:pk>/press/", views.simulator_press, name="instrument-press"),
    path("instruments/equipment/add/", equipment_views.add, name="equipment-add"),
    path("instruments/equipment/<int:pk>/", equipment_views.edit, name="equipment-edit"),
]
api: list[URLPattern] = []
