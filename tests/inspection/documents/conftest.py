import io
from typing import NamedTuple

import pytest
from pypdf import PdfReader

from inspection.records.entry import Entry
from inspection.records.services import inspection_record

POINTS_IN_A_MM = 72 / 25.4


class Printed(NamedTuple):
    content: bytes
    pages: list[str]
    size_mm: tuple[float, float]

    @property
    def text(self):
        return " ".join(self.pages)


@pytest.fixture
def enter(technician, today):
    return lambda gauge, *readings, **entry: (
        inspection_record(actor=technician, gauge=gauge, entry=Entry(readings, **entry)).record
    )


@pytest.fixture
def printed(client_as, today):
    """Open a document as a viewer, and read its pages with single spaces."""

    def read(url, **query):
        response = client_as("viewer").get(url, query)
        assert (response.status_code, response["Content-Type"]) == (200, "application/pdf")
        pages = PdfReader(io.BytesIO(response.content)).pages
        size = tuple(round(float(side) / POINTS_IN_A_MM, 1) for side in pages[0].mediabox[2:])
        return Printed(response.content, [" ".join(page.extract_text().split()) for page in pages], size)

    return read
