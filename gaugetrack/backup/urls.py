from django.urls import URLPattern, path

from gaugetrack.backup import views

pages = [
    path("backups/", views.backups, name="backups"),
    path("backups/make/", views.make, name="backup-make"),
    path("backups/download/<str:name>/", views.download, name="backup-download"),
]
api: list[URLPattern] = []
