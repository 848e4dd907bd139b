import json
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from gaugetrack.common.errors import Refusal
from gaugetrack.common.numbers import parse_number
from gaugetrack.common.phrases import Phrase
from gaugetrack.web.commands import PlainCommand
from inspection.studies.analysis.kinds import analysed
from inspection.studies.analysis.tables import Listing, listings_of
from inspection.study_pages.files import MOST_BYTES, read_study


class Command(PlainCommand):
    help = "Work out a measurement study from its table. Nothing is stored."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=["grr", "type1", "attribute"])
        parser.add_argument("file", type=Path, help="csv, xlsx, xls or ods")
        parser.add_argument("--json", action="store_true", help="print one JSON object")
        parser.add_argument("--reference", help="the master's value, for type1")
        parser.add_argument("--tolerance", help="the width of the tolerance, for type1 and grr")
        parser.add_argument("--spread", default="6", help="standard deviations set against the tolerance (6)")
        parser.add_argument(
            "--alpha", default="0.05", help="the level at which grr keeps the interaction (0.05)"
        )

    def handle(self, *args: Any, kind: str, file: Path, **options: Any) -> None:
        reference, tolerance = (
            parse_number(options[name]) if options[name] else None for name in ("reference", "tolerance")
        )
        spread, alpha = (float(parse_number(options[name])) for name in ("spread", "alpha"))
        if spread <= 0 or not 0 <= alpha <= 1:
            raise Refusal(Phrase("--spread must be above 0, and --alpha from 0 to 1."))
        try:
            with file.open("rb") as opened:
                contents = read_study(opened.read(MOST_BYTES + 1), kind)
        except OSError as error:
            raise Refusal(
                Phrase("%(field)s: %(problem)s", field=str(file), problem=error.strerror or "")
            ) from None
        result = analysed(
            kind,
            contents.trials,
            contents.references,
            reference=reference,
            tolerance=tolerance,
            spread=spread,
            alpha=alpha,
        )
        if options["json"]:
            criteria = [{"text": str(text), "grade": grade} for text, grade in result.criteria]
            whole = {"kind": kind, **result.figures, "conclusion": result.grade, "criteria": criteria}
            self.stdout.write(json.dumps(whole, ensure_ascii=False))
            return
        for listing in listings_of(kind, result.figures):
            self._write(listing)
        self.stdout.write(f"{result.grade.label}. {result.grade.advice}")
        for text, grade in result.criteria:
            self.stdout.write(f"- {text} [{grade.label}]")

    def _write(self, listing: Listing) -> None:
        rows = [listing.headings, *listing.rows]
        widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
        lines = ["  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]
        self.stdout.write("\n".join(filter(None, [listing.title, *lines, listing.note])) + "\n\n")
