from django.urls import path

from inspection.documents import annex, printing, views
from inspection.documents import api as routes

pages = [
    path("documents/", views.documents_page, name="documents"),
    path("documents/schedule/", views.pdf_page(printing.schedule), name="year-schedule"),
    path("documents/labels/", views.labels, name="labels"),
    path("documents/labels/options/", views.label_options, name="label-options"),
    path("documents/options/", views.print_options, name="print-options"),
    path("documents/protocols/", views.pdf_page(printing.protocols), name="protocols"),
    path("documents/passports/", views.pdf_page(printing.passports), name="passports"),
    path("documents/write-off-act/", views.pdf_page(printing.write_off_act), name="write-off-act"),
    path("documents/recall-sheets/", views.pdf_page(printing.recall_sheets), name="recall-sheets"),
    path("documents/inspections/", views.pdf_page(printing.record_protocols), name="record-protocols"),
    path("inspections/<int:pk>/protocol/", views.pdf_page(printing.protocol), name="protocol"),
    path(
        "inspections/<int:pk>/protocol/annex/",
        views.pdf_page(annex.protocol_with_annex),
        name="protocol-annex",
    ),
    path("inspections/<int:pk>/notice/", views.pdf_page(printing.notice), name="notice"),
    path("inspections/<int:pk>/dossier/", views.dossier, name="dossier"),
    path("gauges/<int:pk>/passport/", views.pdf_page(printing.passport), name="passport"),
    path("gauges/<int:pk>/label/", views.label, name="label"),
]
api = [
    path("documents/schedule/", routes.YearScheduleView.as_view(), name="year-schedule"),
    path("documents/labels/", routes.LabelsView.as_view(), name="labels"),
    path("documents/protocols/", routes.ProtocolsView.as_view(), name="protocols"),
    path("documents/passports/", routes.PassportsView.as_view(), name="passports"),
    path("documents/write-off-act/", routes.WriteOffActView.as_view(), name="write-off-act"),
    path("documents/recall-sheets/", routes.RecallSheetsView.as_view(), name="recall-sheets"),
    path("documents/inspections/", routes.RecordProtocolsView.as_view(), name="record-protocols"),
    path("inspections/<int:pk>/protocol/", routes.ProtocolView.as_view(), name="protocol"),
    path("inspections/<int:pk>/notice/", routes.NoticeView.as_view(), name="notice"),
    path("inspections/<int:pk>/dossier/", routes.DossierView.as_view(), name="dossier"),
    path("gauges/<int:pk>/passport/", routes.PassportView.as_view(), name="passport"),
    path("gauges/<int:pk>/label/", routes.LabelView.as_view(), name="label"),
]
