from django.apps import AppConfig


class DevicesConfig(AppConfig):
    name = "devices.web"
    label = "devices"
