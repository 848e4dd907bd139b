"""Keeps the Russian catalogues in step with the source, without the gettext programs.

`python -m tools.messages [FOLDER...]` updates and compiles them, and counts what is untranslated.
A string belongs to the nearest folder above its file that has a `locale`; if several use it, to the first.
"""

import io
import sys
from collections.abc import Iterator
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple

from babel.messages.catalog import Catalog, Message
from babel.messages.extract import DEFAULT_KEYWORDS, extract
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po
from django.utils.translation.template import templatize

ROOT = Path(__file__).resolve().parent.parent
PACKAGES = ("gaugetrack", "standards", "devices", "inspection")

_KEYWORDS = {
    **DEFAULT_KEYWORDS,
    **dict.fromkeys(("Phrase", "gettext_lazy", "gettext_noop", "translate")),
    "ngettext_lazy": (1, 2),
    "pgettext_lazy": ((1, "c"), 2),
}
# Fixed, so that compiling the same catalogue gives the same bytes.
_DATE = datetime(2026, 1, 1, tzinfo=UTC)


class Key(NamedTuple):
    id: str | tuple[str, ...]
    context: str | None


def folders() -> list[Path]:
    nested = sorted(locale.parent for package in PACKAGES for locale in (ROOT / package).glob("*/locale"))
    return [*(ROOT / package for package in PACKAGES), *nested]


def po_path(folder: Path) -> Path:
    return folder / "locale/ru/LC_MESSAGES/django.po"


def source_strings() -> dict[Path, dict[Key, Path]]:
    """For each catalogue, its strings and a file that uses each."""
    homes = folders()
    found: dict[Path, dict[Key, Path]] = {folder: {} for folder in homes}
    seen: set[Key] = set()
    for folder in homes:
        for path in sorted(folder.rglob("*")):
            if next(parent for parent in path.parents if parent in found) != folder:
                continue
            for key in _strings_in(path):
                if key not in seen:
                    seen.add(key)
                    found[folder][key] = path
    return found


def _strings_in(path: Path) -> Iterator[Key]:
    if "templates" in path.parts and path.suffix in (".html", ".txt"):
        # One call to a line, or the text between the calls would have to be valid Python.
        source = "\n".join(line.strip() for line in templatize(path.read_text(encoding="utf-8")).splitlines())
    elif path.suffix == ".py" and "migrations" not in path.parts:
        source = path.read_text(encoding="utf-8")
    else:
        return
    for _, message, _, context in extract("python", io.BytesIO(source.encode()), _KEYWORDS):
        yield Key(message, context)


def catalogue(folder: Path) -> Catalog:
    if not po_path(folder).exists():
        return Catalog(locale="ru")
    with po_path(folder).open("rb") as file:
        return read_po(file, locale="ru", abort_invalid=True)


def compiled(messages: Catalog) -> bytes:
    file = io.BytesIO()
    write_mo(file, messages)
    return file.getvalue()


def is_translated(message: Message | None) -> bool:
    if message is None or message.fuzzy or not message.string:
        return False
    return isinstance(message.string, str) or all(message.string)


def update(folder: Path, strings: dict[Key, Path], known: list[Catalog]) -> int:
    """Returns how many strings lack a translation. One that moved from another catalogue keeps its own."""
    fresh = Catalog(
        "ru", project="GaugeTrack", header_comment="", creation_date=_DATE, revision_date=_DATE, fuzzy=False
    )
    for key, path in strings.items():
        earlier = (old.get(key.id, key.context) for old in known)
        text = next((message.string for message in earlier if message and is_translated(message)), None)
        fresh.add(key.id, text, [(path.relative_to(ROOT).as_posix(), 1)], context=key.context)
    with po_path(folder).open("wb") as file:
        write_po(file, fresh, width=0, include_lineno=False)
    po_path(folder).with_suffix(".mo").write_bytes(compiled(catalogue(folder)))
    return sum(not is_translated(message) for message in fresh if message.id)


def main(named: list[str]) -> None:
    strings = source_strings()
    known = {folder: catalogue(folder) for folder in strings}
    for folder in [ROOT / name for name in named] or strings:
        missing = update(folder, strings[folder], [known[folder], *known.values()])
        print(f"{po_path(folder).relative_to(ROOT)}: {len(strings[folder])} strings, {missing} untranslated")


if __name__ == "__main__":
    main(sys.argv[1:])
