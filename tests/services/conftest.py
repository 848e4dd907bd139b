import pytest

from tests.services.installing import run_the_product_from


@pytest.fixture(autouse=True)
def _product_from_the_image(image_python, monkeypatch, tmp_path):
    run_the_product_from(image_python, monkeypatch, tmp_path)
