from django.urls import URLPattern, path

from standards.web.api import LimitsView

pages: list[URLPattern] = []
api: list[URLPattern] = [path("limits/", LimitsView.as_view(), name="limits")]
