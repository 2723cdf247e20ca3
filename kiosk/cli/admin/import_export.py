"""The commands that move records in and out: `import` and `export`."""

import io
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from enum import StrEnum
from itertools import islice
from pathlib import Path
from typing import Annotated, Literal

import typer

from circulation.import_export import export
from circulation.import_export.catalogue import import_catalogue
from circulation.import_export.members import import_members
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import WHOLE_FILE, ImportReport, Remarks
from circulation.import_export.source import Progress
from kiosk.cli.options import At, Data, Json, as_operator, command_group, load_installation
from kiosk.cli.output import answer, complain

app = command_group()
importing = command_group("Bring in a catalogue or members. Doing it again adds nothing twice.")
app.add_typer(importing, name="import")


File = Annotated[Path, typer.Argument(metavar="FILE", readable=False)]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Say what would happen; change nothing.")]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="Such as cp1252, where it is detected wrongly.")
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet to read.")]
Dates = Annotated[
    Literal["day-first", "month-first"] | None, typer.Option(help="How to read 03/04/2027.")
]
_REASONS_SHOWN = 30
_PLACES_SHOWN = 5


class ExportKind(StrEnum):
    """The kinds of record that `export` writes."""

    COPIES = "copies"
    MEMBERS = "members"
    LOANS = "loans"


@importing.command()
def catalog(
    file: File,
    dry_run: DryRun = False,
    copy_field: Annotated[
        str | None,
        typer.Option(
            metavar="TAG",
            help="The MARC field of copies: 852, 949, 952, 999, or one such as 945i,location=l.",
        ),
    ] = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    dates: Dates = None,
    decimal: Annotated[
        Literal["point", "comma"] | None, typer.Option(help="Which marks decimals in 1.234.")
    ] = None,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Titles and copies, from MARC 21, MARCXML, CSV, TSV or XLSX."""
    options = ImportOptions(dry_run, encoding, sheet, dates, decimal, copy_field)
    with as_operator(data, at) as backend, _progress_bar(file, dry_run) as progress:
        report = import_catalogue(backend.call, file, options, progress)
    _show_report(report, file, "copies", dry_run=dry_run, in_json=in_json)


importing.command("catalogue", hidden=True)(catalog)


@importing.command()
def members(
    file: File,
    dry_run: DryRun = False,
    classes: Annotated[
        list[str] | None,
        typer.Option(
            "--class",
            metavar="[CATEGORY=]CLASS",
            help="The class for one of the file's categories, or for all unknown ones. Repeatable.",
        ),
    ] = None,
    encoding: Encoding = None,
    sheet: Sheet = None,
    dates: Dates = None,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Members and their cards, from CSV, TSV or XLSX."""
    options = ImportOptions(dry_run, encoding, sheet, dates, classes=tuple(classes or ()))
    with as_operator(data, at) as backend, _progress_bar(file, dry_run) as progress:
        report = import_members(backend.call, file, options, progress)
    _show_report(report, file, "members", dry_run=dry_run, in_json=in_json)


@app.command("export")
def export_records(
    what: ExportKind,
    excel: Annotated[
        bool,
        typer.Option("--excel", help="Start the CSV with the mark that Excel needs for UTF-8."),
    ] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Write all copies, members or loans to standard output, as CSV."""
    from kiosk.installation.backup.rescue import RescueReader

    exports = {"copies": export.copies, "members": export.members, "loans": export.loans}
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    with RescueReader(load_installation(data), complain) as backend:
        rows = exports[what](backend.call)
        if in_json:
            rows.write_json(sys.stdout)
        else:
            sys.stdout.write("\ufeff" if excel else "")
            rows.write_csv(sys.stdout)
    sys.stdout.flush()


@contextmanager
def _progress_bar(file: Path, dry_run: bool) -> Iterator[Progress | None]:
    """Shows a progress bar if there is a terminal, and explains an interrupted import."""
    try:
        if sys.stderr.isatty():
            with _bar("Checking" if dry_run else "Importing") as progress:
                yield progress
        else:
            yield None
    except KeyboardInterrupt:
        again = "" if dry_run else f" What was loaded is kept. Import {file} again to finish."
        complain(f"Stopped.{again}")
        raise typer.Exit(130) from None


def _show_report(
    report: ImportReport,
    file: Path,
    what: Literal["copies", "members"],
    *,
    dry_run: bool,
    in_json: bool,
) -> None:
    """Writes what an import did. Exits with 1 if nothing could be loaded."""
    titles = {"titles_added": report.titles_added, "titles_updated": report.titles_updated}
    value = {
        "added": report.added,
        "updated": report.updated,
        "unchanged": report.unchanged,
        **(titles if what == "copies" else {}),
        "skipped": list(map(asdict, report.skipped.listed)),
        "skipped_total": report.skipped.total,
        "warnings": list(map(asdict, report.warnings.listed)),
        "warnings_total": report.warnings.total,
        "dry_run": dry_run,
    }
    lines = [*_listed("Warning", report.warnings), *_listed("Skipped", report.skipped)]
    if what == "copies":
        lines.append(f"Titles: {report.titles_added:,} added, {report.titles_updated:,} updated.")
    lines.append(
        f"{what.capitalize()}: {report.added:,} added, {report.updated:,} updated, "
        f"{report.unchanged:,} unchanged, {report.skipped.total:,} skipped."
    )
    if dry_run:
        lines.append("This was a dry run: nothing has changed.")
    answer(in_json, value, "\n".join(lines))
    if not report.loaded:
        first = next(iter(report.skipped.listed), None)
        cause = f"{first.where}: {first.reason}" if first else "it has no rows or records."
        complain(f"Nothing could be loaded from {file}: {cause}")
        raise typer.Exit(1)


def _listed(label: str, remarks: Remarks) -> Iterator[str]:
    """Yields a line for each reason, with the first few places that it applies to."""
    places: dict[str, list[str]] = {}
    for remark in remarks.listed:
        places.setdefault(remark.reason, []).append(remark.where)
    unlisted = remarks.total
    for reason, where in islice(places.items(), _REASONS_SHOWN):
        unlisted -= len(where)
        more = f" and {len(where) - _PLACES_SHOWN:,} more" if len(where) > _PLACES_SHOWN else ""
        place = "" if where == [WHOLE_FILE] else f", {', '.join(where[:_PLACES_SHOWN])}{more}"
        yield f"{label}{place}: {reason}"
    if unlisted:
        yield f"... and {unlisted:,} more. For a fuller list, run it again with --dry-run --json."


@contextmanager
def _bar(doing: str) -> Iterator[Progress]:
    from rich import progress  # slow to import, and only a terminal needs it
    from rich.console import Console

    columns = *progress.Progress.get_default_columns(), progress.TextColumn("left")
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(doing, total=1)
        yield lambda done: bar.update(task, completed=done)
