"""Compares a batch of titles and copies with the catalogue, and saves what differs."""

from collections.abc import Sequence
from math import inf
from typing import Any

from sqlalchemy import select

from circulation.catalogue import stock
from circulation.catalogue.rules import CIRCULATING
from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.engine.rows import AnyRow
from circulation.holds import shelf
from circulation.import_export.batches.names import DepartmentIds
from circulation.import_export.batches.tally import BatchTally
from circulation.import_export.batches.titles import KeyedEntry, KnownTitle, TitleChanges
from circulation.operations.transfer import CopyEntry, Imported, TitleEntry
from circulation.store.tables import copies, holds
from circulation.terms import CopyStatus

_FROM_FILE = (
    *("location", "call_number", "medium", "owner_id", "lent_from_id", "acquired"),
    *("price", "replacement_charge", "loan_days"),
)
_COLUMNS = ("barcode", "title_id", "status", *_FROM_FILE)
_STORED = select(copies.c.id, *(copies.c[name] for name in _COLUMNS))
_OPEN_HOLDS = select(holds.c.title_id, holds.c.copy_id).where(holds.c.closed_on.is_(None))


class CatalogueBatch:
    """Works out the changes that a batch of titles and copies makes, which `write` saves.

    A dry run passes the related entries of its `earlier` batches, which are not counted again.
    """

    def __init__(
        self,
        ctx: OperationContext,
        entries: Sequence[TitleEntry],
        earlier: Sequence[TitleEntry] = (),
    ) -> None:
        self._ctx = ctx
        db, batch = ctx.db, list(map(KeyedEntry.of, (*earlier, *entries)))
        given = [copy for sought in batch for copy in sought.entry.copies]
        found = bulk.among(db, _STORED, copies.c.barcode, {copy.barcode for copy in given})
        self._stored_copies = {row.barcode: row for row in found}
        self._titles = TitleChanges(
            db, batch, {row.title_id for row in self._stored_copies.values()}
        )
        self._departments = DepartmentIds(db, (n for c in given for n in (c.owner, c.lent_from)))
        self._holds = list(bulk.among(db, _OPEN_HOLDS, holds.c.title_id, self._titles.by_id))
        self._held = {hold.copy_id for hold in self._holds}
        self._seen: set[str] = set()
        self._new: list[tuple[object, ...]] = []
        self._changed: dict[int, dict[str, Any]] = {}
        #: Titles that gain a copy, or one of whose copies may now be lent differently.
        self._restocked: set[int] = set()
        self._tally = BatchTally()
        for number, sought in enumerate(batch):
            if number == len(earlier):
                self._tally = BatchTally()
            self._apply(sought)

    def result(self) -> Imported:
        return self._tally.result()

    def write(self) -> None:
        ctx = self._ctx
        waited_for = sorted(self._restocked.intersection(hold.title_id for hold in self._holds))
        for title_id in waited_for:
            shelf.expire_lapsed(ctx, title_id)
        self._departments.write()
        self._titles.write()
        bulk.update(ctx.db, copies, self._changed)
        since = {"status_since": ctx.now, "status_by": ctx.caller.tag}
        bulk.insert(ctx.db, copies, _COLUMNS, self._new, **since)
        for title_id in waited_for:
            self._serve_holds(title_id)

    def _apply(self, sought: KeyedEntry) -> None:
        entry, tally = sought.entry, self._tally
        stored = [
            self._stored_copies[c.barcode] for c in entry.copies if c.barcode in self._stored_copies
        ]
        holders = [self._titles.by_id[n] for n in dict.fromkeys(row.title_id for row in stored)]
        present = [title for title in holders if not title.removed]
        if stored and not present and len(stored) == len(entry.copies):
            tally.unchanged += len(stored)  # staff have removed this title since
            return
        all_in_use = bool(stored) and sum(map(self._in_use, stored)) == len(entry.copies)
        title, retitled = self._titles.add_or_update(sought, present, tally, may_add=not all_in_use)
        if title is None:
            for row in stored:
                self._cannot_move(entry, row)
            return
        tally.titles_taken += 1
        for copy in entry.copies:
            if copy.barcode in self._seen:
                tally.skip(entry.where, f"The barcode {copy.barcode} is given twice.")
            elif copy.barcode in self._stored_copies:
                self._update(entry, copy, title, retitled)
            else:
                self._add(copy, title)
            self._seen.add(copy.barcode)

    def _add(self, copy: CopyEntry, title: KnownTitle) -> None:
        # The old system's loans and holds do not come along, so such a copy is available (I1, I2).
        status = CopyStatus.AVAILABLE if copy.status in CIRCULATING else copy.status
        self._new.append((copy.barcode, title.id, status, *self._values(copy)))
        title.copies[copy.barcode] = inf
        self._restocked.add(title.id)
        self._tally.added += 1

    def _update(
        self, entry: TitleEntry, copy: CopyEntry, title: KnownTitle, retitled: bool
    ) -> None:
        row, tally = self._stored_copies[copy.barcode], self._tally
        old = self._titles.by_id[row.title_id]
        changes = {
            name: value
            for name, value in zip(_FROM_FILE, self._values(copy), strict=True)
            if value not in ("", None) and value != getattr(row, name)
        }
        if not row.call_number and copy.call_number == title.values["call_number"]:
            changes.pop("call_number", None)
        if old is not title and not old.removed:
            if self._in_use(row):
                self._cannot_move(entry, row)
                return
            names = f"from “{old.values['name']}” to “{title.values['name']}”"
            tally.warn(entry.where, f"Copy {copy.barcode} moves {names}.")
            changes["title_id"] = title.id
            title.copies[copy.barcode] = old.copies.pop(copy.barcode)
        if copy.status not in CIRCULATING and copy.status is not row.status:
            why = f"Copy {copy.barcode} stays {row.status}, though the file says {copy.status}."
            tally.warn(entry.where, why)
        if changes:
            self._changed[row.id] = changes
            self._restocked.add(title.id)
        if changes or retitled:
            tally.updated += 1
        else:
            tally.unchanged += 1

    def _in_use(self, row: AnyRow) -> bool:
        return row.status in (CopyStatus.ON_LOAN, CopyStatus.ON_HOLD_SHELF) or row.id in self._held

    def _cannot_move(self, entry: TitleEntry, row: AnyRow) -> None:
        name = self._titles.by_id[row.title_id].values["name"]
        why = f"Copy {row.barcode} belongs to “{name}”, and cannot move while on loan or held."
        self._tally.skip(entry.where, why)

    def _values(self, copy: CopyEntry) -> tuple[object, ...]:
        department = self._departments.id_of
        return (
            *(copy.location, copy.call_number, copy.medium),
            *(department(copy.owner), department(copy.lent_from), copy.acquired),
            *(copy.price, copy.replacement_charge, copy.loan_days),
        )

    def _serve_holds(self, title_id: int) -> None:
        """Gives the title's new or changed copies to the members who wait for it."""
        ctx = self._ctx
        for copy in stock.copies_of(ctx, title_id):
            if copy.status is CopyStatus.ON_HOLD_SHELF and copy.own_days == 0:
                stock.set_status(ctx, copy.id, CopyStatus.AVAILABLE)
                shelf.take_off_shelf(ctx, copy, shelf.recorded_queue(ctx, title_id))
        shelf.serve_from_shelf(ctx, title_id)
