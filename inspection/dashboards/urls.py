from django.urls import URLPattern, path

from inspection.dashboards import views

pages = [
    path("", views.home, name="home"),
    path("dashboard/", views.dashboard, name="dashboard"),
    path("dashboard/orders/", views.what_to_order, name="what-to-order"),
]
api: list[URLPattern] = []
