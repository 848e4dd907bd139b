import pytest

from tests.inspection.standing.laboratory import Laboratory


@pytest.fixture
def lab(api_as, today):
    return Laboratory(api_as)
