from django.urls import URLPattern, path

from standards.web import views
from standards.web.api import LimitsView

pages: list[URLPattern] = [
    path("calculator/", views.calculator, name="calculator"),
    path("calculator/result/", views.calculator_result, name="calculator-result"),
]
api: list[URLPattern] = [path("limits/", LimitsView.as_view(), name="limits")]
