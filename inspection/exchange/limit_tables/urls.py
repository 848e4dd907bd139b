from django.urls import URLPattern, path

from inspection.exchange.limit_tables import views

pages = [
    path("tables/import/", views.table_upload, name="limit-table-import"),
    path("tables/blank.xlsx", views.table_export, {"form": "xlsx"}, name="limit-table-blank"),
    path("tables/<int:pk>.<slug:form>", views.table_export, name="limit-table-export"),
]
api: list[URLPattern] = []
