import gc
import sys
from argparse import ArgumentParser
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import Any

from rich.console import Console
from rich.progress import Progress as ProgressBar

from gaugetrack.accounts.actors import COMMAND_LINE
from gaugetrack.common.errors import Refusal
from gaugetrack.common.phrases import Phrase
from gaugetrack.common.text import tidy
from gaugetrack.registry.own_fields.models import OwnField
from gaugetrack.web.commands import DatabaseCommand
from inspection.exchange.exporting.handouts import rejects_chunks
from inspection.exchange.files.columns import OWN_FIELD
from inspection.exchange.files.dates import DAY_FIRST, MONTH_FIRST
from inspection.exchange.files.limit_columns import LIMITS
from inspection.exchange.files.sheets import MOST_BYTES, Question, column_letter
from inspection.exchange.files.table import FLAGS, Options, Table
from inspection.exchange.importing.checking import Checked, Progress
from inspection.exchange.importing.services import (
    LAYOUTS,
    import_check,
    import_read,
    import_save,
    import_turn,
)
from inspection.exchange.limit_tables.command import table_import
from inspection.exchange.limit_tables.files import table_file_read
from inspection.exchange.management.output import file_refusal, write_file
from inspection.exchange.reports import columns_not_kept, field_worded

_LISTED = 50
# The rows live to the end, so frequent garbage collections would only walk over them.
_ALLOCATIONS_PER_COLLECTION = 100_000
_HINTS = {
    "without_limits": Phrase("Markings that give no limits: %(count)s. --without-limits takes such gauges."),
    "update": Phrase("Rows that differ from the register: %(count)s. --update changes stored gauges."),
    "keep_garbled": Phrase("Rows with garbled text: %(count)s. --keep-garbled takes it as it is."),
}


class Command(DatabaseCommand):
    help = "Import gauges, past readings or a table of limits from a csv, tsv, xlsx, xls, ods or JSON file."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("kind", choices=[*LAYOUTS, "limits"])
        parser.add_argument("file", metavar="FILE", help="- reads standard input")
        parser.add_argument("--dry-run", action="store_true", help="check the file and save nothing")
        parser.add_argument(
            "--without-limits", action="store_true", help="also take gauges whose marking gives no limits"
        )
        parser.add_argument(
            "--keep-columns", action="store_true", help="keep unknown columns as the laboratory's own fields"
        )
        parser.add_argument(
            "--update",
            action="store_true",
            help="change stored gauges; an empty cell changes nothing, and a dash empties the field",
        )
        parser.add_argument(
            "--keep-garbled", action="store_true", help="take text such as ???? although it looks damaged"
        )
        parser.add_argument("--name", default="", help="of a table of limits; by default the file names it")
        parser.add_argument("--source", default="", help="for a table's rows that name none")
        parser.add_argument("--approve", action="store_true", help="put a table of limits in force at once")
        parser.add_argument("--encoding", default="", help="such as windows-1251 or cp866")
        parser.add_argument(
            "--date-order", default="", choices=[DAY_FIRST, MONTH_FIRST], help="of 01/02/2026"
        )
        parser.add_argument(
            "--sheet", default="", help="its name or number; '*' takes all with the same headings"
        )
        parser.add_argument(
            "--map",
            action="append",
            default=[],
            metavar="HEADING=COLUMN",
            help="such as 'Code=number', 'C=designation' or 'D+E=value_mm'; 'Code=' leaves a column out",
        )
        parser.add_argument(
            "--skip-bad", action="store_true", help="save the good rows although some are bad"
        )
        parser.add_argument(
            "--rejects", type=Path, metavar="FILE", help="write the bad rows here, csv or xlsx"
        )

    def handle(self, *args: Any, kind: str, file: str, dry_run: bool, skip_bad: bool, **given: Any) -> None:
        mapping, flags = _mapping(given["map"], kind), {flag: given[flag] for flag in FLAGS}
        options = Options(given["encoding"], given["date_order"], given["sheet"], mapping, **flags)
        if kind != "limits" and (given["name"] or given["source"] or given["approve"]):
            raise Refusal(Phrase("--name, --source and --approve are only for limits."))
        if kind != "gauges" and (options.without_limits or options.keep_columns or options.update):
            raise Refusal(Phrase("--without-limits, --keep-columns and --update are only for gauges."))
        if kind == "limits":
            if skip_bad or given["rejects"]:
                raise Refusal(Phrase("A table of limits is imported whole. Mend its bad rows."))
            self._import_limits(file, options, given, dry_run=dry_run)
            return
        gc.set_threshold(_ALLOCATIONS_PER_COLLECTION)
        content, rejects = _content(file), given["rejects"]
        if rejects and rejects.resolve() == Path(file).resolve():
            raise Refusal(Phrase("The bad rows need a file of their own."))
        with nullcontext() if dry_run else import_turn():
            with _progress() as progress, _questions_as_options():
                table = import_read(kind=kind, content=content, options=options, progress=progress)
                try:
                    checked = import_check(table=table, options=options, progress=progress)
                except Refusal:
                    self._describe(table, {})
                    raise
            self._describe(table, checked.own)
            self._report(checked, rejects, with_preview=dry_run)
            self._advise(checked, options)
            if checked.problems and not skip_bad:
                message = Phrase(
                    "Nothing was saved. Rows with problems: %(count)s. Mend them, or take the good rows "
                    "with --skip-bad --rejects FILE.",
                    count=len(checked.problems),
                )
                raise Refusal(message)
            if not dry_run:
                with _progress() as progress:
                    import_save(actor=COMMAND_LINE, checked=checked, skip_bad=skip_bad, progress=progress)
        summary = (
            Phrase("Would import: %(new)s. Already there: %(same)s. Rows with problems: %(bad)s.")
            if dry_run
            else Phrase("Imported: %(new)s. Already there: %(same)s. Rows with problems: %(bad)s.")
        )
        sentences = [summary.filled(new=checked.new, same=checked.unchanged, bad=len(checked.problems))]
        if options.update:
            changed = Phrase("Would change: %(count)s.") if dry_run else Phrase("Changed: %(count)s.")
            sentences.insert(0, changed.filled(count=checked.changed))
        if checked.issued:
            issued = Phrase("Would issue: %(count)s.") if dry_run else Phrase("Issued: %(count)s.")
            sentences.append(issued.filled(count=checked.issued))
        self.stdout.write(" ".join(map(str, sentences)))

    def _import_limits(self, file: str, options: Options, given: Mapping[str, Any], *, dry_run: bool) -> None:
        with _questions_as_options():
            read = table_file_read(
                _content(file), "" if file == "-" else file, options, source=given["source"]
            )
        self._describe(read.table, {})
        result = table_import(
            read, name=given["name"], dry_run=dry_run, approve=given["approve"], say=self.say
        )
        self.stdout.write(result)

    def _describe(self, table: Table, own: Mapping[int, OwnField]) -> None:
        if table.unread:
            self.say(Phrase("Sheets that are not read: %(names)s.", names=", ".join(table.unread)))
        for index, (heading, name) in enumerate(zip(table.headings, table.names, strict=True)):
            meanings = [name] if name and not (name == OWN_FIELD and index in own) else []
            meanings += [str(field_worded(own[index]))] if index in own else []
            if heading or meanings:
                self.say(f"{column_letter(index)}  {heading} → {', '.join(meanings) or Phrase('left out')}")
        for row in table.skipped[:_LISTED]:
            self.say(Phrase("Row %(line)s is skipped: %(text)s", line=row.place, text=row.text))

    def _report(self, checked: Checked, rejects: Path | None, *, with_preview: bool) -> None:
        for each in checked.preview if with_preview else ():
            cells = (each.number, each.taken_for, each.day or "", each.verdict or each.remark)
            self.stdout.write("\t".join(map(str, cells)).rstrip())
        for _line, number, what, old, new in checked.differences:
            self.stdout.write(f"{number}\t{what}\t{tidy(str(old))} → {tidy(str(new))}")
        for notice in checked.notices[:_LISTED]:
            self.say(notice.sentence)
        if checked.notices:
            self.say(Phrase("Cells not taken as written: %(count)s.", count=len(checked.notices)))
        for problem in checked.problems[: _LISTED if rejects else None]:
            self.say(problem.sentence)
        if rejects:
            write_file(rejects, rejects_chunks(checked, rejects.suffix.lower().lstrip(".")))

    def _advise(self, checked: Checked, options: Options) -> None:
        if checked.without_limits:
            self.say(Phrase("Gauges without limits: %(count)s.", count=checked.without_limits))
        if names := columns_not_kept(checked):
            message = Phrase("Columns left out: %(names)s. --keep-columns keeps them as fields of your own.")
            self.say(message.filled(names="; ".join(names)))
        for flag, hint in _HINTS.items():
            if count := checked.remedied_by(flag):
                self.say(hint.filled(count=count))
        if options.update:
            message = Phrase(
                "An empty cell or a missing column changes nothing. A dash empties the field. "
                "An update never lifts a block."
            )
            self.say(message)


def _content(name: str) -> bytes:
    """One byte over the limit is enough to refuse the file."""
    try:
        with nullcontext(sys.stdin.buffer) if name == "-" else Path(name).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise file_refusal(name, error) from error


def _mapping(pairs: list[str], kind: str) -> dict[str, str]:
    """Either way round: `Code=number` or `number=Code`."""
    names, mapping = {"", *(column.name for column in LAYOUTS.get(kind, LIMITS).columns)}, {}
    for pair in pairs:
        heading, sign, name = pair.rpartition("=")
        if not sign:
            raise Refusal(Phrase("Write --map HEADING=COLUMN, such as --map Code=number."))
        if name not in names and heading in names:
            heading, name = name, heading
        mapping[heading] = name
    return mapping


@contextmanager
def _questions_as_options() -> Iterator[None]:
    try:
        yield
    except Question as question:
        option = f"--{question.option.replace('_', '-')}"
        answers = [f'{option} "{value}"  ({label})' for value, label in question.choices]
        lines = [str(question), *(answers or [f"{option} HEADING=COLUMN"])]
        raise Refusal(Phrase.verbatim("\n  ".join(lines))) from None


@contextmanager
def _progress() -> Iterator[Progress]:
    console = Console(stderr=True)
    with ProgressBar(console=console, transient=True, disable=not console.is_terminal) as bar:
        task = bar.add_task("", total=None)

        def show(stage: Phrase, done: int, total: int) -> None:
            if done % 50 == 0:
                bar.update(task, description=str(stage), completed=done, total=total or None)

        yield show
