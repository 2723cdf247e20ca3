"""`import` and `export`."""

import io
import sys
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer

from kiosk.cli.options import At, Data, Json, as_operator, commands, installation
from kiosk.cli.output import complain

app = commands()
importing = commands("Bring in a catalogue or members. Doing it again adds nothing twice.")
app.add_typer(importing, name="import")


class Exported(StrEnum):
    COPIES = "copies"
    MEMBERS = "members"
    LOANS = "loans"


File = Annotated[Path, typer.Argument(metavar="FILE", readable=False)]
DryRun = Annotated[bool, typer.Option("--dry-run", help="Say what would happen; change nothing.")]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="Such as cp1252, where it is detected wrongly.")
]
Sheet = Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet to read.")]
Dates = Annotated[
    Literal["day-first", "month-first"] | None, typer.Option(help="How to read 03/04/2027.")
]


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
    from circulation.import_export.catalogue import import_catalogue
    from circulation.import_export.options import ImportOptions
    from kiosk.cli.import_report import progress_bar, show

    options = ImportOptions(dry_run, encoding, sheet, dates, decimal, copy_field)
    with as_operator(data, at) as backend, progress_bar(file, dry_run) as progress:
        report = import_catalogue(backend.call, file, options, progress)
    show(report, file, "copies", dry_run=dry_run, in_json=in_json)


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
    from circulation.import_export.members import import_members
    from circulation.import_export.options import ImportOptions
    from kiosk.cli.import_report import progress_bar, show

    options = ImportOptions(dry_run, encoding, sheet, dates, classes=tuple(classes or ()))
    with as_operator(data, at) as backend, progress_bar(file, dry_run) as progress:
        report = import_members(backend.call, file, options, progress)
    show(report, file, "members", dry_run=dry_run, in_json=in_json)


@app.command()
def export(
    what: Exported,
    excel: Annotated[
        bool,
        typer.Option("--excel", help="Start the CSV with the mark that Excel needs for UTF-8."),
    ] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Write all copies, members or loans to standard output, as CSV."""
    from circulation.import_export import export
    from kiosk.installation.backup.rescue import RescueReader

    exports = {"copies": export.copies, "members": export.members, "loans": export.loans}
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    with RescueReader(installation(data), complain) as backend:
        rows = exports[what](backend.call)
        if in_json:
            rows.write_json(sys.stdout)
        else:
            sys.stdout.write("\ufeff" if excel else "")
            rows.write_csv(sys.stdout)
    sys.stdout.flush()
