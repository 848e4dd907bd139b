"""The parts that an A4 document is made of. `typst/document.typ` draws each kind."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from typing import Any, NamedTuple, TypeAlias

from django.utils import timezone
from django.utils.formats import localize
from django.utils.translation import gettext as _

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.laboratory.models import Laboratory, Letterhead
from gaugetrack.web.templatetags.display import ABSENT
from inspection.documents.parts import cells_in, typeset_bound, typeset_in_parts

Text: TypeAlias = str | Phrase
Block: TypeAlias = dict[str, Any]
Cell: TypeAlias = Text | dict[str, Any]

Document: TypeAlias = dict[str, Any]

# Some 1,000 pages. A file's documents are all held in memory, as text, until they are typeset.
_MOST_CELLS_IN_A_FILE = 250_000


class Column(NamedTuple):
    """`share` is of the table's width, relative to the other columns."""

    title: Text
    share: float
    align: str = "left"


class Band(NamedTuple):
    name: Text
    note: Text
    rows: Sequence[Sequence[Cell]]


def day(value: date | None) -> str:
    return ABSENT if value is None else str(localize(value))


def moment(value: datetime) -> str:
    return str(localize(timezone.localtime(value)))


def cell(text: Text, *, remark: Text = "", strong: bool = False, struck: bool = False) -> Cell:
    return {"text": text, "remark": remark, "strong": strong, "struck": struck}


def masthead(laboratory: Laboratory | Letterhead | None, *, approval: bool = False) -> Block:
    """Only what the laboratory has entered. `approval` adds the corner that a manager signs."""
    return {
        "kind": "masthead",
        "name": laboratory.name if laboratory else "",
        "lines": list(filter(None, (laboratory.address, laboratory.accreditation))) if laboratory else [],
        "approval": [_("APPROVED"), _("position"), _("signature, name"), _("date")] if approval else None,
    }


def title(text: Text, subtitle: Text = "") -> Block:
    return {"kind": "title", "text": text, "subtitle": subtitle}


def heading(text: Text) -> Block:
    return {"kind": "heading", "text": text}


def subheading(text: Text, lines: Iterable[Text] = ()) -> Block:
    """It stays on one page with the start of what follows."""
    return {"kind": "subheading", "text": text, "lines": list(lines)}


def paragraph(text: Text) -> Block:
    return {"kind": "paragraph", "text": text}


def footnote(text: Text) -> Block:
    return {"kind": "footnote", "text": text}


def remark(lead: Text, text: Text) -> Block:
    """A footnote that starts with its subject in bold."""
    return {"kind": "remark", "lead": lead, "text": text}


def framed(text: Text, lines: Iterable[Text] = ()) -> Block:
    return {"kind": "framed", "text": text, "lines": list(lines)}


def facts(*pairs: tuple[Text, Text | None], paired: bool = False) -> Block:
    """A fact without a value is left out. `paired` puts two short ones in a row."""
    return {"kind": "facts", "pairs": [pair for pair in pairs if pair[1]], "paired": paired}


def table(columns: Sequence[Column], rows: Iterable[Sequence[Cell]], *, caption: Text = "") -> Block:
    """The caption and the columns' titles are repeated on every page."""
    return {
        "kind": "table",
        "caption": caption,
        "columns": [column._asdict() for column in columns],
        "rows": list(rows),
        "bands": [],
    }


def banded_table(columns: Sequence[Column], bands: Sequence[Band]) -> Block:
    """A band's name and note run across the table above its rows, and again on a new page."""
    return {
        **table(columns, (row for band in bands for row in band.rows)),
        "bands": [(band.name, band.note) for band in bands for _row in band.rows],
    }


def closing(*blocks: Block) -> Block:
    """A document's end. It stays on one page with the last of what comes before, such as a table's rows."""
    return {"kind": "closing", "blocks": blocks}


def signatures(*signers: tuple[Text, str], end: Text = "") -> Block:
    """Each signer is a role and a name; an empty name is written in by hand. `end` closes the document."""
    captions = [_("signature"), _("full name"), _("date")]
    return {"kind": "signatures", "signers": signers, "captions": captions, "end": end}


def new_page() -> Block:
    return {"kind": "new-page"}


def composed(
    name: str, blocks: Iterable[Block], *, stamp: str = "", warning: str = "", compact: bool = False
) -> Document:
    """`name` and the page count are on every page, and so are `stamp` across it and `warning` above it.

    A `compact` document is set in smaller type if that brings it onto one page.
    """
    counter = _("Page %(page)s of %(pages)s") % {"page": "{page}", "pages": "{pages}"}
    frame = {"name": name, "stamp": stamp, "warning": warning, "counter": counter, "compact": compact}
    return {**frame, "blocks": list(blocks)}


def printed(one: Document) -> bytes:
    return typeset_in_parts(one, one["blocks"])


def document(name: str, blocks: Iterable[Block], *, stamp: str = "", warning: str = "") -> bytes:
    return printed(composed(name, blocks, stamp=stamp, warning=warning))


def bound(name: str, documents: Iterable[Document]) -> bytes:
    """One file, in which each document starts a page, counts its own pages and has a bookmark."""
    taken: list[Document] = []
    cells = 0
    for each in documents:
        cells += cells_in(each["blocks"])
        if cells > _MOST_CELLS_IN_A_FILE:
            message = Phrase(
                "These documents are too long for one file: only the first %(count)s fit. Narrow the list.",
                count=len(taken),
            )
            raise Refusal(message, code="too_many")
        taken.append(each)
    return typeset_bound(name, taken)
