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
    return name and shop_listed(name).name


def shop_listed(name: str) -> Shop:
    return entry_named(Shop, name) or _added(Shop, name)


def holder_listed(name_or_badge: str) -> Holder:
    return holder_by_scan(name_or_badge) or _added(Holder, name_or_badge)


def entry_locked(entry: Entry) -> Entry:
    """A fresh copy that nobody can rename until this transaction ends; or what it was just merged into."""
    locked = type(entry)._default_manager.select_for_update(no_key=True).get(pk=entry.pk)
    return entry_locked(locked.current) if locked.successor else locked


def _added(model: type[Entry], name: str) -> Entry:
    """If somebody has just added another spelling of it, theirs is returned."""
    entry, _ = model._default_manager.get_or_create(key=name_key(name), rank=0, defaults={"name": name})
    return entry.current
