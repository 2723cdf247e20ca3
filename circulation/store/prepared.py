"""Statements on the way of a scan. They are compiled once, and go straight to the driver.

On PostgreSQL they also travel together.
"""

from collections import namedtuple
from collections.abc import Callable, Mapping, Sequence
from typing import Any, cast

from sqlalchemy import Connection, Dialect, Insert, Row, Select, Update
from sqlalchemy.exc import DBAPIError, NoResultFound

AnyRow = Row[*tuple[Any, ...]]
Values = Mapping[str, Any]
_Statement = Select[*tuple[Any, ...]] | Insert | Update


class Prepared:
    """Make it once. As with `db.execute`, the values name parameters, and columns to be set."""

    def __init__(self, statement: _Statement) -> None:
        self._statement = statement
        self._forms: dict[tuple[str, ...], _Compiled] = {}

    def rows(self, db: Connection, values: Values) -> Sequence[AnyRow]:
        return self.ask(db, values)()

    def first(self, db: Connection, values: Values) -> AnyRow | None:
        found = self.rows(db, values)
        return found[0] if found else None

    def one(self, db: Connection, values: Values) -> AnyRow:
        if row := self.first(db, values):
            return row
        raise NoResultFound

    def ask(self, db: Connection, values: Values) -> Callable[[], Sequence[AnyRow]]:
        """Gives a function that waits for the rows. Ask all that you can before calling one."""
        form = self._form(db, values)
        if db.dialect.name != "postgresql":
            found = [form.row(each) for each in _execute(db, form.sql, form.arguments(values))]
            return lambda: found
        queued = _driver(db).queue(form.sql, form.arguments(values))

        def answer() -> Sequence[AnyRow]:
            _wait_for(db, queued)
            return [form.row(each) for each in queued]

        return answer

    def send(self, db: Connection, values: Values) -> None:
        """Without waiting. If it fails, a later statement raises its error, or the commit does."""
        answer = self.ask(db, values)
        if db.in_nested_transaction():  # it must fail while its savepoint can still be gone back to
            answer()

    def _form(self, db: Connection, values: Values) -> "_Compiled":
        key = db.dialect.name, *values
        if key not in self._forms:
            self._forms[key] = _Compiled(self._statement, tuple(values), db.dialect)
        return self._forms[key]


class _Compiled:
    def __init__(self, statement: _Statement, names: tuple[str, ...], dialect: Dialect) -> None:
        style = "numeric_dollar" if dialect.name == "postgresql" else "qmark"
        by_position = cast(Any, type(dialect))(paramstyle=style, dbapi=dialect.dbapi)
        compiled = statement.compile(dialect=by_position, column_keys=list(names))
        self.sql = compiled.string
        self._parameters = []
        for name in compiled.positiontup or ():
            bind = compiled.binds[name]
            if bind.required and name not in names:
                raise TypeError(f"No value for {name} in: {compiled.string}")
            convert = bind.type.dialect_impl(dialect).bind_processor(dialect)
            self._parameters.append((name, bind.value, convert))
        columns = statement.exported_columns
        self._kind = cast(Any, namedtuple)("Row", columns.keys(), rename=True)
        self._kind._mapping = property(self._kind._asdict)  # as SQLAlchemy's rows have
        self._conversions = [
            (place, convert)
            for place, column in enumerate(columns)
            if (convert := column.type.dialect_impl(dialect).result_processor(dialect, None))
        ]

    def arguments(self, values: Values) -> list[Any]:
        return [
            convert(values.get(name, fixed)) if convert else values.get(name, fixed)
            for name, fixed, convert in self._parameters
        ]

    def row(self, stored: tuple[Any, ...]) -> AnyRow:
        cells = list(stored)
        for place, convert in self._conversions:
            cells[place] = convert(cells[place])
        row: AnyRow = self._kind._make(cells)
        return row


def _driver(db: Connection) -> Any:
    """SQLite's connection, or a `postgresql.pipeline.Pipeline`, which needs psycopg to import."""
    return db.connection.dbapi_connection


def _execute(db: Connection, sql: str, arguments: Sequence[Any]) -> list[tuple[Any, ...]]:
    try:
        return list(_driver(db).execute(sql, arguments))
    except db.dialect.loaded_dbapi.Error as error:
        raise _wrapped(db, error) from error


def _wait_for(db: Connection, rows: list[tuple[Any, ...]]) -> None:
    try:
        _driver(db).wait_for(rows)
    except db.dialect.loaded_dbapi.Error as error:
        raise _wrapped(db, error) from error


def _wrapped(db: Connection, error: Exception) -> Exception:
    """As `db.execute` would raise it."""
    return DBAPIError.instance(None, None, error, db.dialect.loaded_dbapi.Error, dialect=db.dialect)
