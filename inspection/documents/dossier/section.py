from typing import NamedTuple

from inspection.documents.blocks import Block


class Section(NamedTuple):
    """A link of the chain. Its `gaps` are printed on the dossier's first page."""

    name: str
    blocks: list[Block]
    gaps: list[str]
