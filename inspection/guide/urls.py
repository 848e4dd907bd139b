from django.urls import URLPattern, path

from inspection.guide import views

pages = [path("guide/", views.guide, name="guide")]
api: list[URLPattern] = []
