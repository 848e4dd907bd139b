from django.urls import path

from inspection.bulk import views
from inspection.bulk.api import BulkView

pages = [
    path("gauges/bulk/", views.action_page, name="bulk"),
    path("gauges/bulk/<int:pk>/", views.run_page, name="bulk-run"),
]
api = [path("bulk/", BulkView.as_view(), name="bulk")]
