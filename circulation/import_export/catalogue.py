"""Imports a catalogue: reads the file, drops repeated barcodes, and sends it in batches."""

import gc
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from pathlib import Path

from circulation.catalogue.search.words import in_any_order
from circulation.errors import WrongCallError
from circulation.import_export.calling import LibraryCall, ask, policy_of
from circulation.import_export.marc.entries import marc_entries
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import ImportReport
from circulation.import_export.seen import SeenEntries
from circulation.import_export.source import FileFormat, Progress, SourceFile
from circulation.import_export.tables.catalogue import table_entries
from circulation.money import Currency
from circulation.operations.transfer import (
    LARGEST_BATCH,
    MOST_LINKS,
    ImportTitles,
    PreviewTitles,
    TitleEntry,
)
from circulation.text.folding import fold

# Rows to write in one transaction: few enough that no kiosk is kept waiting.
_ROWS_PER_BATCH = 3000
_BATCHES_PER_COLLECTION = 10


def import_catalogue(
    call: LibraryCall, path: Path, options: ImportOptions, progress: Progress | None = None
) -> ImportReport:
    """Imports titles and copies from MARC or a table.

    Each batch is a transaction, so an import that is cut short can be run again.
    """
    report, source = ImportReport(), SourceFile.examine(path)
    entries = _entries(source, options, policy_of(call).currency, report, progress)
    with closing(SeenEntries(_keys)) as seen, _fewer_collections():
        for number, read in enumerate(_batches(entries)):
            if number % _BATCHES_PER_COLLECTION == 0:
                gc.collect(1)  # each query leaves a small cycle, which holds its long list of keys
            batch = tuple(_without_repeats(read, seen, report))
            if options.dry_run:
                report.count(ask(call, PreviewTitles(batch, seen.related(batch, MOST_LINKS))))
                for entry in batch:
                    seen.keep(entry, repr(replace(entry, where="", copies=())))
            elif batch:
                report.count(ask(call, ImportTitles(batch)))
    return report


@contextmanager
def _fewer_collections() -> Iterator[None]:
    """Runs the garbage collector less often, which saves a tenth of an import's time."""
    before = gc.get_threshold()
    gc.set_threshold(100_000)
    try:
        yield
    finally:
        gc.set_threshold(*before)


def _entries(
    source: SourceFile,
    options: ImportOptions,
    currency: Currency,
    report: ImportReport,
    progress: Progress | None,
) -> Iterator[TitleEntry]:
    if source.format in (FileFormat.MARC, FileFormat.MARCXML):
        return marc_entries(source, options, currency, report, progress)
    if options.copy_field:
        raise WrongCallError(f"--copy-field is for MARC records, and {source.path} is a table.")
    return table_entries(source, options, currency, report, progress)


def _batches(entries: Iterable[TitleEntry]) -> Iterator[list[TitleEntry]]:
    batch: list[TitleEntry] = []
    rows = 0
    for entry in entries:
        batch.append(entry)
        rows += 3 + len(entry.copies) + len(entry.subjects) + len(entry.isbns)
        if rows >= _ROWS_PER_BATCH or len(batch) == LARGEST_BATCH:
            yield batch
            batch, rows = [], 0
    if batch:
        yield batch


def _without_repeats(
    batch: list[TitleEntry], seen: SeenEntries[TitleEntry], report: ImportReport
) -> Iterator[TitleEntry]:
    """Drops barcodes that the file gave before, and marks a title's later entries as repeats."""
    barcodes = seen.claim([(f"b{c.barcode}", e.where) for e in batch for c in e.copies])
    origins = seen.claim([(f"o{_origin(entry)}", "") for entry in batch if entry.source_key])
    for entry in batch:
        if entry.source_key and next(origins) is not None:
            entry = replace(entry, repeat=True)
        copies = []
        for copy in entry.copies:
            if place := next(barcodes):
                report.skipped.add(
                    entry.where, f"The barcode {copy.barcode} is already in {place}."
                )
            else:
                copies.append(copy)
        if len(copies) == len(entry.copies):
            yield entry
        elif copies or entry.source_key:
            yield replace(entry, copies=tuple(copies))


def _origin(entry: TitleEntry) -> str:
    return entry.source_key.rpartition("#")[0] or entry.source_key


def _keys(entry: TitleEntry) -> list[str]:
    """Returns every key by which a later entry could mean the same title."""
    people = entry.authors or entry.editors or ("",)
    keys = f"{fold(entry.name)}/{in_any_order(fold(people[0]))}", _origin(entry), *entry.isbns
    return list(filter(None, keys))
