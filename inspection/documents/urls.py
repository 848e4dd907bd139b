from django.urls import path

from inspection.documents import api as routes
from inspection.documents import printing, views

pages = [
    path("documents/", views.documents_page, name="documents"),
    path("documents/schedule/", views.pdf_page(printing.schedule), name="year-schedule"),
    path("documents/labels/", views.labels, name="labels"),
    path("documents/labels/options/", views.label_options, name="label-options"),
    path("inspections/<int:pk>/protocol/", views.pdf_page(printing.protocol), name="protocol"),
    path("inspections/<int:pk>/notice/", views.pdf_page(printing.notice), name="notice"),
    path("gauges/<int:pk>/passport/", views.pdf_page(printing.passport), name="passport"),
    path("gauges/<int:pk>/label/", views.label, name="label"),
]
api = [
    path("documents/schedule/", routes.YearScheduleView.as_view(), name="year-schedule"),
    path("documents/labels/", routes.LabelsView.as_view(), name="labels"),
    path("inspections/<int:pk>/protocol/", routes.ProtocolView.as_view(), name="protocol"),
    path("inspections/<int:pk>/notice/", routes.NoticeView.as_view(), name="notice"),
    path("gauges/<int:pk>/passport/", routes.PassportView.as_view(), name="passport"),
    path("gauges/<int:pk>/label/", routes.LabelView.as_view(), name="label"),
]
