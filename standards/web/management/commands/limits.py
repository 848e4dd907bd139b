import codecs
import json
import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from django.core.management.base import CommandError
from django.db import DatabaseError, connection
from django.utils.translation import gettext as _

from gaugetrack.web.commands import PlainCommand
from standards.limits import DesignationError, IncompleteDesignation
from standards.serialize import limits_to_json, refusal_to_json
from standards.web.basis import Basis, limits_by
from standards.web.limits_text import limits_text, questions_text
from standards.web.selectors import laboratory_basis


class Command(PlainCommand):
    help = "Show the limits of the gauges for a marking, such as 25H7."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument(
            "designations",
            nargs="+",
            metavar="DESIGNATION",
            help="a marking, in quotes if it has spaces; - reads one a line from standard input",
        )
        parser.add_argument("--json", action="store_true", help="print one JSON line for each marking")
        parser.add_argument("--explain", action="store_true", help="add each limit's formula and sources")

    def handle(self, *args: Any, **options: Any) -> None:
        total = refused = 0
        basis = self._basis()
        for marking in self._markings(options["designations"]):
            total += 1
            try:
                limits = limits_by(marking, basis)
            except DesignationError as error:
                refused += 1
                if options["json"]:
                    self._write_json(refusal_to_json(marking, error))
                else:
                    self.say(f"{_printable(marking)}: {error}")
                    if isinstance(error, IncompleteDesignation):
                        self.say(questions_text(error.questions))
                continue
            if options["json"]:
                self._write_json(limits_to_json(limits, explain=options["explain"]))
            else:
                gap = "\n" if total - refused > 1 else ""
                self.stdout.write(gap + limits_text(limits, explain=options["explain"]))
        if refused:
            raise CommandError(
                _("Markings refused: %(refused)s of %(total)s.") % {"refused": refused, "total": total}
            )

    def _basis(self) -> Basis | None:
        """The laboratory's tables, choices and figures, if it has a database. None is created or upgraded."""
        if connection.vendor == "sqlite" and not Path(connection.settings_dict["NAME"]).is_file():
            return None
        try:
            return laboratory_basis()
        except DatabaseError:
            self.say(_("The laboratory's database could not be read, so only built-in figures are used."))
            return None

    def _write_json(self, data: dict[str, Any]) -> None:
        # Escaped to ASCII, the line survives any code page that a pipe may put it through.
        self.stdout.write(json.dumps(data))

    def _markings(self, arguments: list[str]) -> Iterator[str]:
        for argument in arguments:
            if argument == "-":
                lines = self._decode(sys.stdin.buffer.read()).replace("\r", "\n").split("\n")
                yield from filter(None, map(str.strip, lines))
            else:
                yield argument

    def _decode(self, data: bytes) -> str:
        if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return data.decode("utf-16", errors="replace")
        lines = []
        guessed = False
        # Line by line, so that one stray byte does not garble the rest.
        for line in data.removeprefix(codecs.BOM_UTF8).splitlines():
            try:
                lines.append(line.decode("utf-8"))
            except UnicodeDecodeError:
                lines.append(line.decode("cp1251", errors="replace"))
                guessed = True
        if guessed:
            self.say(_("Lines that are not UTF-8 were read as Windows-1251."))
        return "\n".join(lines)


def _printable(marking: str) -> str:
    return "".join(character if character.isprintable() else "?" for character in marking[:80])
