"""Which title of the catalogue an entry from a file means."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection, select

from circulation.engine import bulk
from circulation.folding import fold
from circulation.operations.transfer import TitleEntry
from circulation.store import title_keys
from circulation.store.tables import copies, isbns, title_subjects, titles
from circulation.store.title_keys import in_any_order

#: What an entry and a row of `titles` both have.
DESCRIBED = (
    *("name", "kind", "authors", "editors", "edition", "publisher", "published"),
    *("description", "annotation", "call_number", "classification"),
)


@dataclass(slots=True, eq=False)
class KnownTitle:
    """A title as it will stand once the batch is written."""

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
class Sought:
    """An entry, with the keys by which it is looked up."""

    entry: TitleEntry
    name_key: str
    author_key: str

    @property
    def author(self) -> str:
        return in_any_order(self.author_key)

    @classmethod
    def of(cls, entry: TitleEntry) -> "Sought":
        author_key = title_keys.author_key(entry.authors, entry.editors)
        return cls(entry, title_keys.name_key(entry.name), author_key)


class Matcher:
    """Loads every title that a batch could mean, with a handful of queries."""

    def __init__(self, db: Connection, batch: Sequence[Sought], holders: set[int]) -> None:
        self.by_id: dict[int, KnownTitle] = {}
        self.by_isbn: dict[str, KnownTitle] = {}
        self._by_source: dict[str, KnownTitle] = {}
        self._by_name: dict[tuple[str, str], list[KnownTitle]] = defaultdict(list)
        self._batch = batch
        self._offered: dict[str, Sought] = {}
        self._load(db, holders | _candidates(db, batch))

    def remember(self, title: KnownTitle) -> None:
        self.by_id[title.id] = title
        if title.source_key:
            self._by_source[title.source_key] = title
        if not title.removed:
            self._by_name[title.name_key, in_any_order(title.author_key)].append(title)

    def find(self, sought: Sought, holders: Sequence[KnownTitle]) -> KnownTitle | None:
        """`holders` are the titles that the entry's copies belong to now."""
        entry, key = sought.entry, sought.entry.source_key
        if (title := self._by_source.get(key)) and title.source_key == key:
            return title
        for title in holders:
            if same_origin(key, title) or _agrees(sought, title):
                return title
        for isbn in entry.isbns:
            # Between catalogued records an ISBN proves little: the volumes of a set share one.
            title = self.by_isbn.get(isbn)
            if title and (
                not key or title in holders or same_origin(key, title) or _agrees(sought, title)
            ):
                return title
        for title in () if key else self._by_name.get((sought.name_key, sought.author), ()):
            told_apart = not sought.author_key and entry.isbns and title.isbns
            if not told_apart and _agrees(sought, title):
                return title
        return None

    def corrected_by(self, sought: Sought, title: KnownTitle) -> bool:
        """Whether the batch gives every copy of this title one new name, or one new author."""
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
    """Whether the old system gave both one number."""
    origin = source_key.rpartition("#")[0]
    return bool(origin) and origin == title.source_key.rpartition("#")[0]


def _agrees(sought: Sought, title: KnownTitle) -> bool:
    """The same name, and no different author or edition."""
    ours, theirs = sought.entry, title.values
    return (
        sought.name_key == title.name_key
        and _signs(ours.name, sought.name_key) == _signs(theirs["name"], title.name_key)
        and _compatible(sought.author, in_any_order(title.author_key))
        and _compatible(fold(ours.edition), fold(theirs["edition"]))
    )


def _compatible(one: str, other: str) -> bool:
    return not one or not other or one == other


def _signs(name: str, key: str) -> object:
    """What folding drops and a reader does not: C, C# and C++ are three subjects."""
    return (name.count("+"), name.count("#")) if key else name


def _candidates(db: Connection, batch: Sequence[Sought]) -> set[int]:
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
