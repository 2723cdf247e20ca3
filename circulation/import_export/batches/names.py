"""Looks up the departments and subjects that a file gives by name, and adds the new ones."""

from collections.abc import Iterable

from sqlalchemy import Connection, select

from circulation.engine import bulk
from circulation.operations.transfer import SUBDIVISION
from circulation.store.tables import departments, subjects
from circulation.text.folding import same_name_key


class DepartmentIds:
    """Gives each department's name an id. `write` saves the new departments."""

    def __init__(self, db: Connection, names: Iterable[str]) -> None:
        self._db = db
        self._keys = {name: same_name_key(name) for name in set(names) if name}
        query = select(departments.c.name_key, departments.c.id)
        found = bulk.among(db, query, departments.c.name_key, set(self._keys.values()))
        self._ids: dict[str, int] = {row.name_key: row.id for row in found}
        self._first = bulk.next_id(db, departments)
        self._new: list[tuple[int, str, str]] = []

    def id_of(self, name: str) -> int | None:
        if not name:
            return None
        key = self._keys[name]
        if key not in self._ids:
            self._ids[key] = self._first + len(self._new)
            self._new.append((self._ids[key], name, key))
        return self._ids[key]

    def write(self) -> None:
        bulk.insert(self._db, departments, ("id", "name", "name_key"), self._new)


class SubjectIds:
    """Gives each subject's name an id. `write` saves the new subjects.

    A new "Jazz — History" is filed below "Jazz". A known subject stays where staff put it.
    """

    def __init__(self, db: Connection, names: Iterable[str]) -> None:
        self._db = db
        self._keys: dict[str, str] = {}
        for name in names:
            while name and name not in self._keys:
                self._keys[name] = same_name_key(name)
                name = name.rpartition(SUBDIVISION)[0]
        self._ids: dict[str, int] = {}
        self._tree: dict[int, tuple[str, int | None]] = {}
        query = select(subjects.c.id, subjects.c.name, subjects.c.name_key, subjects.c.parent_id)
        found = list(bulk.among(db, query, subjects.c.name_key, set(self._keys.values())))
        while found:
            for subject_id, name, key, parent_id in found:
                self._ids[key] = subject_id
                self._tree[subject_id] = name, parent_id
            above = {row[3] for row in found if row[3] and row[3] not in self._tree}
            found = list(bulk.among(db, query, subjects.c.id, above))
        self._first = bulk.next_id(db, subjects)
        self._new: list[tuple[int, str, str, int | None]] = []

    def id_of(self, name: str) -> int:
        key = self._keys[name]
        subject_id = self._ids.get(key)
        if subject_id is None:
            broader = name.rpartition(SUBDIVISION)[0]
            parent_id = self.id_of(broader) if broader else None
            subject_id = self._ids[key] = self._first + len(self._new)
            self._tree[subject_id] = name, parent_id
            self._new.append((subject_id, name, key, parent_id))
        return subject_id

    def names_with_broader(self, subject_ids: Iterable[int]) -> Iterable[str]:
        """Returns the names of these subjects and of every subject above them."""
        names: dict[int, str] = {}
        step: int | None
        for step in subject_ids:
            while step and step not in names:
                names[step], step = self._tree[step]
        return names.values()

    def write(self) -> None:
        bulk.insert(self._db, subjects, ("id", "name", "name_key", "parent_id"), self._new)
