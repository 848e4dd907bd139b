from django.urls import URLPattern, path

from inspection.rules import views

pages = [path("laboratory/", views.laboratory_page, name="laboratory")]
api: list[URLPattern] = []
