from django.apps import AppConfig


class StandardsConfig(AppConfig):
    name = "standards.web"
    label = "standards"
