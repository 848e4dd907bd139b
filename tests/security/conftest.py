from copy import deepcopy

import pytest
from django.core.cache import cache
from django.db import transaction

from tests.security.plant import plant_with


@pytest.fixture
def plant(db, today):
    yield plant_with("Shop 1")
    cache.clear()


@pytest.fixture
def ask(db):
    """Send a request, read the whole answer into `body`, and undo whatever it changed."""

    def send(method, *arguments, **options):
        client = method.__self__
        cookies = deepcopy(client.cookies)
        with transaction.atomic():
            response = method(*arguments, **options)
            response.body = response.getvalue()
            transaction.set_rollback(True)
        client.cookies = cookies
        return response

    return send
