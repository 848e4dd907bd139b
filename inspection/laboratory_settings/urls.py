from django.urls import URLPattern, path

from inspection.laboratory_settings import budget_views, views

pages = [
    path("laboratory/", views.laboratory_page, name="laboratory"),
    path("laboratory/budgets/", budget_views.budgets_page, name="budgets"),
    path("laboratory/budgets/lines/add/", budget_views.add_line, name="budget-line-add"),
    path("laboratory/budgets/lines/remove/", budget_views.remove_line, name="budget-line-remove"),
]
api: list[URLPattern] = []
