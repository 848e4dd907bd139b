from django.apps import AppConfig
from django.db.models import ForeignObject
from django.db.models.signals import post_migrate

from gaugetrack.database.lookups import BoundedRelatedExact


class DatabaseConfig(AppConfig):
    name = "gaugetrack.database"

    def ready(self) -> None:
        from gaugetrack.database.guards import install_guards

        post_migrate.connect(install_guards, sender=self)
        ForeignObject.register_lookup(BoundedRelatedExact)
