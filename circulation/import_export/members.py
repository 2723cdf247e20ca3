"""Imports members: reads the table, hashes the PINs, and sends them in batches."""

import os
from collections.abc import Iterable, Iterator
from concurrent.futures import Executor, ThreadPoolExecutor
from contextlib import closing
from dataclasses import replace
from itertools import islice
from pathlib import Path

from circulation.import_export.calling import LibraryCall, ask, policy_of
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import ImportReport
from circulation.import_export.seen import SeenEntries
from circulation.import_export.source import FileFormat, Progress, SourceFile
from circulation.import_export.tables.members import MemberRow, member_rows
from circulation.operations.transfer import (
    LARGEST_BATCH,
    ImportMembers,
    MemberEntry,
    PreviewMembers,
)
from circulation.security.passwords import hash_secret
from circulation.text.folding import same_name_key

# A few seconds of hashing, which is the most that an interruption loses.
_BATCH = 200
# Each hash takes 19 MB while it runs.
_MOST_THREADS = 16


def import_members(
    call: LibraryCall, path: Path, options: ImportOptions, progress: Progress | None = None
) -> ImportReport:
    """Imports members from a table.

    Each batch is a transaction, so an import that is cut short can be run again.
    """
    report, source = ImportReport(), SourceFile.examine(path)
    if source.format in (FileFormat.MARC, FileFormat.MARCXML):
        kind = "MARC records" if source.format is FileFormat.MARC else "XML"
        raise source.refusal(f"it holds {kind}, and members come from CSV, TSV or XLSX")
    rows = member_rows(source, options, policy_of(call), report, progress)
    pool = ThreadPoolExecutor(min(os.cpu_count() or 1, _MOST_THREADS))
    with pool, closing(SeenEntries(_keys)) as seen:
        while read := list(islice(rows, _BATCH)):
            batch = list(_without_repeats(read, seen, report))
            if options.dry_run:
                entries = tuple(row.entry for row in batch)
                earlier = seen.related(entries, LARGEST_BATCH)
                report.count(ask(call, PreviewMembers(entries, earlier)))
                for entry in entries:
                    seen.keep(entry, entry.card)
            elif batch:
                report.count(ask(call, ImportMembers(_with_pins(call, batch, pool))))
    return report


def _without_repeats(
    batch: list[MemberRow], seen: SeenEntries[MemberEntry], report: ImportReport
) -> Iterator[MemberRow]:
    places = seen.claim([(row.entry.card, row.entry.where) for row in batch])
    for row, place in zip(batch, places, strict=True):
        if place:
            report.skipped.add(row.entry.where, f"The card {row.entry.card} is already in {place}.")
        else:
            yield row


def _with_pins(
    call: LibraryCall, batch: list[MemberRow], pool: Executor
) -> tuple[MemberEntry, ...]:
    """Hashes the PINs that will be kept, outside any transaction."""
    entries = tuple(row.entry for row in batch)
    pins = {row.entry.card: row.pin for row in batch if row.pin}
    cards = ask(call, PreviewMembers(entries)).need_pin if pins else ()
    hashes = dict(zip(cards, pool.map(hash_secret, [pins[card] for card in cards]), strict=True))
    return tuple(replace(entry, pin_hash=hashes.get(entry.card, "")) for entry in entries)


def _keys(entry: MemberEntry) -> Iterable[str]:
    return [same_name_key(entry.email)] if entry.email else []
