from contextlib import ExitStack

import pytest

from tests.faults.plant import Plant
from tests.services.installing import run_the_product_from
from tests.services.servers import Postgres


@pytest.fixture(scope="module", params=["sqlite", pytest.param("postgres", marks=pytest.mark.services)])
def plant(request, tmp_path_factory):
    """Shared by a module's tests, each of which uses gauges of its own."""
    with ExitStack() as running:
        postgres = running.enter_context(Postgres(durable=False)) if request.param == "postgres" else None
        plant = Plant(tmp_path_factory.mktemp("plant"), postgres)
        if postgres:
            patch = running.enter_context(pytest.MonkeyPatch.context())
            run_the_product_from(request.getfixturevalue("image_python"), patch, plant.folder)
        running.enter_context(plant.serving())
        yield plant
