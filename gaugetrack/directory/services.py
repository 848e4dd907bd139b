"""Adding to the lists. The action that brings a new name checks the right and writes the audit row."""

from gaugetrack.common.text import checked_text
from gaugetrack.directory.keys import name_key
from gaugetrack.directory.models import LONGEST_NAME, Holder, Shop
from gaugetrack.directory.selectors import Entry, entry_named, holder_by_scan


def shop_named(text: str, *, field: str = "location") -> str:
    """The listed spelling of a shop, which is added if new. A blank stays blank.

    `selectors.shop_spellings` answers for many texts without adding any.
    """
    name = checked_text(text, field=field, limit=LONGEST_NAME)
    return name and (entry_named(Shop, name) or entry_added(Shop, name)).name


def holder_named(text: str, *, field: str = "holder") -> str:
    """Likewise for a holder's name or badge."""
    name = checked_text(text, field=field, limit=LONGEST_NAME)
    return name and (holder_by_scan(name) or entry_added(Holder, name)).name


def entry_added(model: type[Entry], name: str) -> Entry:
    """If somebody has just added another spelling of it, theirs is returned."""
    entry, _ = model._default_manager.get_or_create(key=name_key(name), rank=0, defaults={"name": name})
    return entry.successor or entry
