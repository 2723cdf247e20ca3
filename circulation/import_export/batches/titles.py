"""Matches each entry of a batch to a title, and adds or updates that title."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import attrgetter
from typing import Any

from sqlalchemy import Connection, select

from circulation.catalogue.search import index, words
from circulation.catalogue.search.words import in_any_order
from circulation.engine import bulk
from circulation.import_export.batches.names import SubjectIds
from circulation.import_export.batches.tally import BatchTally
from circulation.operations.transfer import FROM_TABLE, TitleEntry
from circulation.store.tables import copies, isbns, title_subjects, titles
from circulation.terms import TitleKind
from circulation.text.folding import fold

#: The fields that an entry and a row of `titles` both have.
DESCRIBED = (
    *("name", "kind", "authors", "editors", "edition", "publisher", "published"),
    *("description", "annotation", "call_number", "classification"),
)


@dataclass(slots=True, eq=False)
class KnownTitle:
    """Holds a title as it will be once the batch is saved."""

    id: int
    values: dict[str, Any]
    name_key: str
    author_key: str
    source_key: str
    removed: bool = False
    isbns: set[str] = field(default_factory=set)
    subject_ids: set[int] = field(default_factory=set)
    #: Each copy's barcode and id. One that the batch adds has no id yet, and counts as the newest.
    copies: dict[str, float] = field(default_factory=dict)


@dataclass(slots=True)
class KeyedEntry:
    """Holds an entry together with the keys by which its title is looked up."""

    entry: TitleEntry
    name_key: str
    author_key: str

    @property
    def author(self) -> str:
        return in_any_order(self.author_key)

    @classmethod
    def of(cls, entry: TitleEntry) -> "KeyedEntry":
        author_key = words.author_key(entry.authors, entry.editors)
        return cls(entry, words.name_key(entry.name), author_key)


class TitleMatcher:
    """Finds the title that an entry means. It loads all candidates in a few queries."""

    def __init__(self, db: Connection, batch: Sequence[KeyedEntry], holders: set[int]) -> None:
        self.by_id: dict[int, KnownTitle] = {}
        self.by_isbn: dict[str, KnownTitle] = {}
        self._by_source: dict[str, KnownTitle] = {}
        self._by_name: dict[tuple[str, str], list[KnownTitle]] = defaultdict(list)
        self._batch = batch
        self._offered: dict[str, KeyedEntry] = {}
        self._load(db, holders | _candidates(db, batch))

    def remember(self, title: KnownTitle) -> None:
        self.by_id[title.id] = title
        if title.source_key:
            self._by_source[title.source_key] = title
        if not title.removed:
            self._by_name[title.name_key, in_any_order(title.author_key)].append(title)

    def find(self, sought: KeyedEntry, holders: Sequence[KnownTitle]) -> KnownTitle | None:
        """Returns the entry's title, if known.

        `holders` are the titles that have its copies now.
        """
        entry, key = sought.entry, sought.entry.source_key
        if (title := self._by_source.get(key)) and title.source_key == key:
            return title
        for title in holders:
            if same_origin(key, title) or _same_description(sought, title):
                return title
        for isbn in entry.isbns:
            # Between catalogued records an ISBN proves little: the volumes of a set share one.
            title = self.by_isbn.get(isbn)
            if title and (
                not key
                or title in holders
                or same_origin(key, title)
                or _same_description(sought, title)
            ):
                return title
        for title in () if key else self._by_name.get((sought.name_key, sought.author), ()):
            told_apart = not sought.author_key and entry.isbns and title.isbns
            if not told_apart and _same_description(sought, title):
                return title
        return None

    def corrected_by(self, sought: KeyedEntry, title: KnownTitle) -> bool:
        """Says whether the batch gives every copy of this title one new name or one new author."""
        same_author = sought.author in ("", in_any_order(title.author_key))
        if sought.name_key != title.name_key and not same_author:
            return False
        if not self._offered:
            self._offered = {c.barcode: each for each in self._batch for c in each.entry.copies}
        return all(
            (other := self._offered.get(barcode))
            and (other.name_key, other.author) == (sought.name_key, sought.author)
            for barcode in title.copies
        )

    def _load(self, db: Connection, ids: set[int]) -> None:
        for row in bulk.among(db, select(titles).order_by(titles.c.id), titles.c.id, sorted(ids)):
            values = {name: getattr(row, name) for name in DESCRIBED}
            values.update(authors=tuple(row.authors), editors=tuple(row.editors))
            keys = row.name_key, row.first_author_key, row.source_key or ""
            self.remember(KnownTitle(row.id, values, *keys, row.removed))
        for isbn, title_id in bulk.among(db, select(isbns), isbns.c.title_id, ids):
            self.by_id[title_id].isbns.add(isbn)
            self.by_isbn[isbn] = self.by_id[title_id]
        links = select(title_subjects)
        for title_id, subject_id in bulk.among(db, links, title_subjects.c.title_id, ids):
            self.by_id[title_id].subject_ids.add(subject_id)
        held = select(copies.c.title_id, copies.c.barcode, copies.c.id)
        for title_id, barcode, copy_id in bulk.among(db, held, copies.c.title_id, ids):
            self.by_id[title_id].copies[barcode] = copy_id


def same_origin(source_key: str, title: KnownTitle) -> bool:
    """Says whether the old system gave the entry and the title the same record number."""
    origin = source_key.rpartition("#")[0]
    return bool(origin) and origin == title.source_key.rpartition("#")[0]


def _same_description(sought: KeyedEntry, title: KnownTitle) -> bool:
    """Says whether both have the same name, and no different author or edition."""
    ours, theirs = sought.entry, title.values
    return (
        sought.name_key == title.name_key
        and _symbols(ours.name, sought.name_key) == _symbols(theirs["name"], title.name_key)
        and _compatible(sought.author, in_any_order(title.author_key))
        and _compatible(fold(ours.edition), fold(theirs["edition"]))
    )


def _compatible(one: str, other: str) -> bool:
    return not one or not other or one == other


def _symbols(name: str, key: str) -> object:
    """Counts the symbols that folding drops, so that C, C# and C++ stay three titles."""
    return (name.count("+"), name.count("#")) if key else name


def _candidates(db: Connection, batch: Sequence[KeyedEntry]) -> set[int]:
    """Returns the ids of the titles that share a record number, ISBN or name with an entry."""
    keys = {sought.entry.source_key for sought in batch} - {""}
    numbers = {isbn for sought in batch for isbn in sought.entry.isbns}
    plain = {(s.name_key, s.author) for s in batch if not s.entry.source_key}
    named = select(titles.c.id, titles.c.name_key, titles.c.first_author_key)
    namesakes = bulk.among(db, named, titles.c.name_key, {name for name, _ in plain})
    return {
        *(row[0] for row in bulk.among(db, select(titles.c.id), titles.c.source_key, keys)),
        *(row[0] for row in bulk.among(db, select(isbns.c.title_id), isbns.c.isbn, numbers)),
        *(
            title_id
            for title_id, name, author in namesakes
            if (name, in_any_order(author)) in plain
        ),
    }


_described = attrgetter(*DESCRIBED)
# A title's kind decides what may be held and lent, so only staff change it.
_CORRECTABLE = tuple(name for name in DESCRIBED if name != "kind")


class TitleChanges:
    """Collects the titles that a batch adds or changes, which `write` saves."""

    def __init__(self, db: Connection, batch: Sequence[KeyedEntry], holders: set[int]) -> None:
        self._db = db
        self._matcher = TitleMatcher(db, batch, holders)
        self.by_id = self._matcher.by_id
        self._subjects = SubjectIds(db, (name for each in batch for name in each.entry.subjects))
        self._first = bulk.next_id(db, titles)
        self._new: list[KnownTitle] = []
        self._changed: dict[int, dict[str, Any]] = {}
        self._isbns: list[tuple[str, int]] = []
        self._links: list[tuple[int, int]] = []

    def add_or_update(
        self, sought: KeyedEntry, holders: Sequence[KnownTitle], tally: BatchTally, *, may_add: bool
    ) -> tuple[KnownTitle | None, bool]:
        """Adds or updates the entry's title. Returns it, and whether a stored title changed."""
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
        changes = self._update_fields(entry, title, corrects)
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
        index.refresh(db, list(self._changed))
        index.add(db, map(self._indexed, self._new))

    def _add(self, sought: KeyedEntry) -> KnownTitle:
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
        """Says whether this entry may overwrite the title's fields, and not just fill gaps.

        Only one entry may: the title's own record, or else the entry that has its oldest copy.
        Otherwise two rows that spell it differently would undo each other at every import.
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

    def _update_fields(
        self, entry: TitleEntry, title: KnownTitle, corrects: bool
    ) -> dict[str, Any]:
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
        title.name_key = words.name_key(values["name"])
        title.author_key = words.author_key(values["authors"], values["editors"])
        if corrects and entry.source_key and entry.source_key[:1] != FROM_TABLE:
            changes["source_key"] = title.source_key = entry.source_key
        self._matcher.remember(title)
        return changes | {"name_key": title.name_key, "first_author_key": title.author_key}

    def _link(self, entry: TitleEntry, title: KnownTitle, tally: BatchTally) -> bool:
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

    def _indexed(self, title: KnownTitle) -> index.IndexEntry:
        values, about = title.values, self._subjects.names_with_broader(title.subject_ids)
        return index.IndexEntry(
            title.id, values["name"], values["authors"] + values["editors"], about
        )
