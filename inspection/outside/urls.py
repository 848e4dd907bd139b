from django.urls import path

from gaugetrack.web.api import routes
from inspection.outside import views
from inspection.outside.api import OutsideViewSet

pages = [
    path("outside/", views.batch_list, name="outside"),
    path("outside/send/", views.send, name="outside-send"),
    path("outside/<int:pk>/", views.batch_page, name="outside-batch"),
    path("outside/<int:pk>/date/", views.put_off, name="outside-put-off"),
    path("gauges/<int:pk>/certificate/", views.certificate, name="certificate"),
    path("gauges/<int:pk>/back/", views.back_without_certificate, name="outside-back"),
]
api = routes("outside", OutsideViewSet, "outside")
