from django.urls import URLPattern, path

from inspection.dashboards import views

pages = [path("", views.home, name="home")]
api: list[URLPattern] = []
