"""The titles of a batch: each entry adds one, or adds to one."""

from collections.abc import Sequence
from operator import attrgetter
from typing import Any

from sqlalchemy import Connection

from circulation.engine import bulk
from circulation.engine.importing.matching import (
    DESCRIBED,
    KnownTitle,
    Matcher,
    Sought,
    same_origin,
)
from circulation.engine.importing.names import Subjects
from circulation.engine.importing.tally import Tally
from circulation.operations.transfer import FROM_TABLE, TitleEntry
from circulation.store import search_index, title_keys
from circulation.store.tables import isbns, title_subjects, titles
from circulation.terms import TitleKind

_described = attrgetter(*DESCRIBED)
# A title's kind decides what may be held and lent, so only staff change it.
_CORRECTABLE = tuple(name for name in DESCRIBED if name != "kind")


class TitleChanges:
    def __init__(self, db: Connection, batch: Sequence[Sought], holders: set[int]) -> None:
        self._db = db
        self._matcher = Matcher(db, batch, holders)
        self.by_id = self._matcher.by_id
        self._subjects = Subjects(db, (name for each in batch for name in each.entry.subjects))
        self._first = bulk.next_id(db, titles)
        self._new: list[KnownTitle] = []
        self._changed: dict[int, dict[str, Any]] = {}
        self._isbns: list[tuple[str, int]] = []
        self._links: list[tuple[int, int]] = []

    def take(
        self, sought: Sought, holders: Sequence[KnownTitle], tally: Tally, *, may_add: bool
    ) -> tuple[KnownTitle | None, bool]:
        """The entry's title, and whether the entry changed one that was there before."""
        entry = sought.entry
        title = self._matcher.find(sought, holders)
        if title:
            corrects = self._corrects(entry, title, holders)
        elif holders and self._matcher.corrected_by(sought, holders[0]):
            title, corrects = holders[0], True
            if sought.name_key != title.name_key:
                tally.warn(entry.where, f"“{title.values['name']}” is now called “{entry.name}”.")
        elif not may_add:
            return None, False
        else:
            tally.titles_added += 1
            title = self._add(sought)
            self._link(entry, title, tally)
            return title, False
        changes = self._describe(entry, title, corrects)
        changed = self._link(entry, title, tally) or bool(changes)
        if title.id >= self._first:
            return title, False
        if changed:
            tally.titles_updated += title.id not in self._changed
            self._changed.setdefault(title.id, {}).update(changes)
        return title, changed

    def write(self) -> None:
        db = self._db
        self._subjects.write()
        columns = "id", "name_key", "first_author_key", "source_key", *DESCRIBED
        new = [
            (t.id, t.name_key, t.author_key, t.source_key or None, *t.values.values())
            for t in self._new
        ]
        bulk.update(db, titles, self._changed)
        bulk.insert(db, titles, columns, new)
        bulk.insert(db, isbns, ("isbn", "title_id"), self._isbns)
        bulk.insert(db, title_subjects, ("title_id", "subject_id"), self._links)
        search_index.refresh(db, list(self._changed))
        search_index.add(db, map(self._indexed, self._new))

    def _add(self, sought: Sought) -> KnownTitle:
        entry = sought.entry
        values = dict(zip(DESCRIBED, _described(entry), strict=True))
        values["kind"] = entry.kind or TitleKind.VOLUME
        number = self._first + len(self._new)
        title = KnownTitle(number, values, sought.name_key, sought.author_key, entry.source_key)
        self._new.append(title)
        self._matcher.remember(title)
        return title

    def _corrects(
        self, entry: TitleEntry, title: KnownTitle, holders: Sequence[KnownTitle]
    ) -> bool:
        """Of the entries that mean one title, just one may overwrite it; the rest fill gaps.

        Otherwise two rows that spell it differently would undo each other at every import.
        It is the title's own record, or else the entry that has its oldest copy.
        """
        key = entry.source_key
        if key and (key == title.source_key or same_origin(key, title)):
            return not entry.repeat
        if title.source_key and not (key and FROM_TABLE in (key[:1], title.source_key[:1])):
            return False
        if not title.copies:
            return bool(entry.copies) or bool(key)
        ids = [h.copies[c.barcode] for h in holders for c in entry.copies if c.barcode in h.copies]
        return bool(ids) and min(ids) <= min(title.copies.values())

    def _describe(self, entry: TitleEntry, title: KnownTitle, corrects: bool) -> dict[str, Any]:
        values = title.values
        changes = {
            name: given
            for name in _CORRECTABLE
            if (given := getattr(entry, name))
            and given != values[name]
            and (corrects or not values[name])
        }
        if not changes:
            return changes
        values.update(changes)
        title.name_key = title_keys.name_key(values["name"])
        title.author_key = title_keys.author_key(values["authors"], values["editors"])
        if corrects and entry.source_key and entry.source_key[:1] != FROM_TABLE:
            changes["source_key"] = title.source_key = entry.source_key
        self._matcher.remember(title)
        return changes | {"name_key": title.name_key, "first_author_key": title.author_key}

    def _link(self, entry: TitleEntry, title: KnownTitle, tally: Tally) -> bool:
        """Gives the title the entry's ISBNs and subjects. Says whether it lacked any."""
        before = len(self._isbns) + len(self._links)
        for isbn in filter(None, entry.isbns):
            owner = self._matcher.by_isbn.setdefault(isbn, title)
            if owner is not title:
                why = f"The ISBN {isbn} is left out: it belongs to “{owner.values['name']}”."
                tally.warn(entry.where, why)
            elif isbn not in title.isbns:
                title.isbns.add(isbn)
                self._isbns.append((isbn, title.id))
        for subject_id in map(self._subjects.id_of, entry.subjects):
            if subject_id not in title.subject_ids:
                title.subject_ids.add(subject_id)
                self._links.append((title.id, subject_id))
        return len(self._isbns) + len(self._links) > before

    def _indexed(self, title: KnownTitle) -> search_index.Entry:
        values, about = title.values, self._subjects.with_those_above(title.subject_ids)
        return search_index.Entry(
            title.id, values["name"], values["authors"] + values["editors"], about
        )
