from django.urls import path

from gaugetrack.runtime import views

pages = [path("healthz", views.health, name="health")]
api = [path("schema/", views.SchemaView.as_view(), name="schema")]
