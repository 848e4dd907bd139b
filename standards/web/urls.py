from django.urls import URLPattern, path

from standards.web import views
from standards.web.api import LimitsView
from standards.web.preferences import preferences_page

pages: list[URLPattern] = [
    path("calculator/", views.calculator, name="calculator"),
    path("calculator/result/", views.calculator_result, name="calculator-result"),
    path("standards/", preferences_page, name="limits-preferences"),
]
api: list[URLPattern] = [path("limits/", LimitsView.as_view(), name="limits")]
