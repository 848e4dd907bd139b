import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings

from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.commands import DatabaseCommand
from inspection.exchange.exporting.lists import CONTENT_TYPES, LISTINGS, exported
from inspection.exchange.management.output import write_file


class Command(DatabaseCommand):
    help = "Export gauges, inspections with their readings, or alerts."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("what", choices=[*LISTINGS, "readings"])
        parser.add_argument("--format", choices=list(CONTENT_TYPES), help="by the output's name, or else csv")
        parser.add_argument("--output", "-o", type=Path, metavar="FILE", help="standard output by default")
        parser.add_argument("--language", choices=[code for code, _ in settings.LANGUAGES], default="en")
        parser.add_argument(
            "--filter", action="append", default=[], metavar="NAME=VALUE", help="any filter of the API's list"
        )

    def handle(self, *args: Any, what: str, output: Path | None, language: str, **options: Any) -> None:
        listing = LISTINGS["inspections" if what == "readings" else what]
        filters = dict(pair.partition("=")[::2] for pair in options["filter"])
        chosen = listing.filters(filters, listing.everything())
        for name in filters:
            if name not in chosen.filters or name in chosen.errors or not filters[name]:
                message = Phrase(
                    "The filter “%(name)s” was not understood. The filters are: %(known)s.",
                    name=f"{name}={filters[name]}",
                    known=", ".join(chosen.filters),
                )
                raise Refusal(message)
        suffix = output.suffix.lower().lstrip(".") if output else ""
        form = options["format"] or (suffix if suffix in CONTENT_TYPES else "csv")
        if output and str(output) != "-":
            write_file(output, exported(listing, chosen.qs, form, language))
        elif form == "xlsx" and sys.stdout.isatty():
            raise Refusal(Phrase("A workbook cannot be shown here. Name a file with --output."))
        else:
            sys.stdout.buffer.writelines(exported(listing, chosen.qs, form, language, marked=False))
