from django.urls import URLPattern, path

from inspection.exchange import views

pages = [
    path("import/", views.upload, name="import"),
    path("import/<int:pk>/", views.job_page, name="import-job"),
    path("import/<int:pk>/rejected.xlsx", views.job_rejects, name="import-rejects"),
    path("import/<slug:kind>.xlsx", views.template, name="import-template"),
    path("export/<slug:what>.<slug:form>", views.export, name="export"),
]
api: list[URLPattern] = []
