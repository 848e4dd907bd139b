from django.urls import path

from gaugetrack.web.api import routes
from inspection.attachments import views
from inspection.attachments.api import AttachmentViewSet
from inspection.attachments.subjects import MODELS

pages = [
    *(
        path(f"attachments/{kind}/<int:pk>/", views.files_page, {"kind": kind}, name=f"{kind}-attachments")
        for kind in MODELS
    ),
    path("attachments/<int:pk>/", views.picture, name="attachment-picture"),
    path("attachments/<int:pk>/file/", views.file, name="attachment-file"),
    path("attachments/<int:pk>/remove/", views.remove, name="attachment-remove"),
]
api = routes("attachments", AttachmentViewSet, "attachment")
