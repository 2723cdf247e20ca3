"""What an import shows while it runs, and when it is done."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict
from itertools import islice
from pathlib import Path
from typing import Literal

import typer

from circulation.import_export.report import WHOLE_FILE, ImportReport, Remarks
from circulation.import_export.source import Progress
from kiosk.cli.output import answer, complain

_REASONS_SHOWN = 30
_PLACES_SHOWN = 5


@contextmanager
def progress_bar(file: Path, dry_run: bool) -> Iterator[Progress | None]:
    """Draws on a terminal only, and is gone when the import ends."""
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


def show(
    report: ImportReport,
    file: Path,
    what: Literal["copies", "members"],
    *,
    dry_run: bool,
    in_json: bool,
) -> None:
    """Exits with 1 if the file gave nothing."""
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
    """A line for each reason, with the first few places that it applies to."""
    places: dict[str, list[str]] = {}
    for remark in remarks.listed:
        places.setdefault(remark.reason, []).append(remark.where)
    unsaid = remarks.total
    for reason, where in islice(places.items(), _REASONS_SHOWN):
        unsaid -= len(where)
        more = f" and {len(where) - _PLACES_SHOWN:,} more" if len(where) > _PLACES_SHOWN else ""
        place = "" if where == [WHOLE_FILE] else f", {', '.join(where[:_PLACES_SHOWN])}{more}"
        yield f"{label}{place}: {reason}"
    if unsaid:
        yield f"... and {unsaid:,} more. For a fuller list, run it again with --dry-run --json."


@contextmanager
def _bar(doing: str) -> Iterator[Progress]:
    from rich import progress
    from rich.console import Console

    columns = *progress.Progress.get_default_columns(), progress.TextColumn("left")
    with progress.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task(doing, total=1)
        yield lambda done: bar.update(task, completed=done)
