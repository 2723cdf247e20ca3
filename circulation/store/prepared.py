"""Runs statements that are compiled once, and reads rows into typed records.

`Query` and `Prepared` go straight to the driver, and are for the statements that a scan waits for.
On PostgreSQL they also travel together. `read` gives typed rows for any other query.
"""

from collections import namedtuple
from collections.abc import Callable, Mapping, Sequence
from dataclasses import fields, is_dataclass
from typing import Any, Generic, TypeVar, cast

from sqlalchemy import Connection, Dialect, Insert, Row, Select, Update
from sqlalchemy.exc import DBAPIError, NoResultFound

AnyRow = Row[*tuple[Any, ...]]
AnySelect = Select[*tuple[Any, ...]]
Values = Mapping[str, Any]
_Statement = AnySelect | Insert | Update


_Row = TypeVar("_Row")


def read(
    db: Connection, row_type: type[_Row], query: AnySelect, values: Values | None = None
) -> list[_Row]:
    """Runs a query, and gives each row as a `row_type`, which is a NamedTuple or a dataclass.

    Each field is filled from the column of its name. A field with no column raises KeyError.
    """
    return [row_type(*row) for row in db.execute(_narrowed(query, row_type), values)]


class _PreparedStatement(Generic[_Row]):
    """A statement that is compiled when it is first run. Make it once, at the top of a module.

    As with `db.execute`, the values name its parameters, and the columns to be set.
    """

    def __init__(self, statement: _Statement, row_type: Callable[..., _Row]) -> None:
        self._statement, self._row_type = statement, row_type
        self._forms: dict[tuple[str, ...], _CompiledStatement] = {}

    def rows(self, db: Connection, values: Values) -> list[_Row]:
        return self.ask(db, values)()

    def first(self, db: Connection, values: Values) -> _Row | None:
        found = self.rows(db, values)
        return found[0] if found else None

    def one(self, db: Connection, values: Values) -> _Row:
        if found := self.rows(db, values):
            return found[0]
        raise NoResultFound

    def ask(self, db: Connection, values: Values) -> Callable[[], list[_Row]]:
        """Queues the statement, and gives a function that waits for its rows.

        A loading function asks for all that it needs first, and then pays for one round trip.
        """
        form = self._form(db, values)
        if db.dialect.name != "postgresql":
            found = [
                self._row_type(*form.cells(each))
                for each in _execute(db, form.sql, form.arguments(values))
            ]
            return lambda: found
        queued = _driver(db).queue(form.sql, form.arguments(values))

        def answer() -> list[_Row]:
            _wait_for(db, queued)
            return [self._row_type(*form.cells(each)) for each in queued]

        return answer

    def send(self, db: Connection, values: Values) -> None:
        """Queues a change. If it fails, a later statement or the commit raises its error."""
        answer = self.ask(db, values)
        if db.in_nested_transaction():  # it must fail while its savepoint can still be gone back to
            answer()

    def _form(self, db: Connection, values: Values) -> "_CompiledStatement":
        key = db.dialect.name, *values
        if key not in self._forms:
            self._forms[key] = _CompiledStatement(self._statement, tuple(values), db.dialect)
        return self._forms[key]


class Query(_PreparedStatement[_Row]):
    """A prepared query whose rows are a `row_type`. It selects only that type's fields, by name."""

    def __init__(self, row_type: type[_Row], query: AnySelect) -> None:
        super().__init__(_narrowed(query, row_type), row_type)


class Prepared(_PreparedStatement[AnyRow]):
    """A prepared change, lock or test, whose rows have no declared type."""

    def __init__(self, statement: _Statement) -> None:
        names = statement.exported_columns.keys()
        row_type = cast(Any, namedtuple)("Row", names, rename=True)
        row_type._mapping = property(row_type._asdict)  # as SQLAlchemy's rows have
        super().__init__(statement, row_type)


class _CompiledStatement:
    """A statement's SQL for one database, and the conversions of its parameters and columns."""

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

    def cells(self, stored: tuple[Any, ...]) -> list[Any]:
        cells = list(stored)
        for place, convert in self._conversions:
            cells[place] = convert(cells[place])
        return cells


def _narrowed(query: AnySelect, row_type: Any) -> AnySelect:
    names = [each.name for each in fields(row_type)] if is_dataclass(row_type) else row_type._fields
    columns = (query.selected_columns[name] for name in names)
    return query.with_only_columns(*columns, maintain_column_froms=True)


def _driver(db: Connection) -> Any:
    """Gives SQLite's connection or PostgreSQL's `Pipeline`, whose type needs psycopg to import."""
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
    """Wraps a driver's error as `db.execute` would."""
    return DBAPIError.instance(None, None, error, db.dialect.loaded_dbapi.Error, dialect=db.dialect)
