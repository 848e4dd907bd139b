from django.urls import path

from gaugetrack.registry.tables import views
from gaugetrack.registry.tables.api import LimitTableViewSet
from gaugetrack.web.api import routes

pages = [
    path("tables/", views.table_list, name="limit-tables"),
    path("tables/new/", views.marking_page, name="limit-table-new"),
    path("tables/<int:pk>/", views.table_page, name="limit-table"),
    path("tables/<int:pk>/marking/", views.marking_page, name="limit-table-marking"),
    path("tables/<int:pk>/edit/", views.table_edit, name="limit-table-edit"),
    path("tables/<int:pk>/decide/", views.table_decide, name="limit-table-decide"),
]
api = routes("limit-tables", LimitTableViewSet, "limit-table")
