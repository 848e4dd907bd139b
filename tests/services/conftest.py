import sys

import pytest

from tests.services.installing import install_as_the_dockerfile_does


@pytest.fixture(scope="session")
def image_python(tmp_path_factory):
    return install_as_the_dockerfile_does(tmp_path_factory.mktemp("image"))


@pytest.fixture(autouse=True)
def _product_from_the_image(image_python, monkeypatch, tmp_path):
    """`Server` and `run_command` start `sys.executable`, which must not find the checkout either."""
    monkeypatch.setattr(sys, "executable", str(image_python))
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.chdir(tmp_path)
    # The install compiles nothing, so with this set every process would compile Django anew.
    monkeypatch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
