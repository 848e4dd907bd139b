"""The product's routes and one more: a bare view behind the same authentication that inserts one row."""

from django.db import models
from django.urls import path
from rest_framework.response import Response
from rest_framework.views import APIView

from gaugetrack import urls
from gaugetrack.accounts.roles import Right


class Row(models.Model):
    text = models.CharField(max_length=50)

    class Meta:
        app_label = "baseline"

    def __str__(self):
        return self.text


class Baseline(APIView):
    write_right = Right.INSPECT

    def post(self, request):
        return Response({"id": Row.objects.create(text=request.data["text"]).pk}, status=201)


urlpatterns = [path("api/v1/baseline/", Baseline.as_view()), *urls.urlpatterns]
