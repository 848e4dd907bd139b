from django.urls import URLPattern, path

from inspection.laboratory_settings import views

pages = [path("laboratory/", views.laboratory_page, name="laboratory")]
api: list[URLPattern] = []
