from django.urls import URLPattern, path

from inspection.bench import live, views

pages = [
    path("bench/", views.scan, name="bench"),
    path("bench/queue/", views.queue, name="bench-queue"),
    path("bench/after/<int:finished>/", views.scan, name="bench-finished"),
    path("bench/<uuid:pk>/", views.draft_page, name="draft"),
    path("bench/<uuid:pk>/discard/", views.discard, name="draft-discard"),
    path("bench/<uuid:pk>/<slug:action>/", live.act, name="draft-act"),
    path("inspections/<int:pk>/replace/", views.replace_record, name="bench-replace"),
]
api: list[URLPattern] = []
