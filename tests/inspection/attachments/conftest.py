import pytest
from django.core.files.base import ContentFile

from devices.web.equipment import equipment_add
from inspection.attachments.services import attachment_add


@pytest.fixture
def attach(technician):
    def add(subject, content=b"drawing", name="drawing.dxf", **options):
        file = ContentFile(content, name)
        return attachment_add(**{"actor": technician, **options}, subject=subject, file=file)

    return add


@pytest.fixture
def record(plug, inspect):
    return inspect(plug)


@pytest.fixture
def blocks(manager):
    return equipment_add(actor=manager, kind="blocks", name="Set 1")
