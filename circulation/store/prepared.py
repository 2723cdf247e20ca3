"""Statements on the way of a scan. On PostgreSQL they are compiled once, and travel together."""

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
        if db.dialect.name != "postgresql":
            found = db.execute(self._statement, values).all()
            return lambda: found
        form = self._form(db, values)
        queued = _pipeline(db).queue(form.sql, form.arguments(values))

        def answer() -> Sequence[AnyRow]:
            _flush(db)
            return [form.row(each) for each in queued]

        return answer

    def send(self, db: Connection, values: Values) -> None:
        """Without waiting. If it fails, a later statement raises its error, or the commit does."""
        if db.dialect.name != "postgresql":
            db.execute(self._statement, values)
            return
        form = self._form(db, values)
        _pipeline(db).queue(form.sql, form.arguments(values))
        if db.in_nested_transaction():  # it must fail while its savepoint can still be gone back to
            _flush(db)

    def _form(self, db: Connection, values: Values) -> "_Compiled":
        names = tuple(values)
        if names not in self._forms:
            self._forms[names] = _Compiled(self._statement, names, db.dialect)
        return self._forms[names]


class _Compiled:
    def __init__(self, statement: _Statement, names: tuple[str, ...], dialect: Dialect) -> None:
        numbered = cast(Any, type(dialect))(paramstyle="numeric_dollar", dbapi=dialect.dbapi)
        compiled = statement.compile(dialect=numbered, column_keys=list(names))
        self.sql = compiled.string.encode()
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


def _pipeline(db: Connection) -> Any:
    """A `postgresql.pipeline.Pipeline`, which cannot be imported without the driver."""
    return db.connection.dbapi_connection


def _flush(db: Connection) -> None:
    fault = db.dialect.loaded_dbapi.Error
    try:
        _pipeline(db).flush()
    except fault as error:  # as `db.execute` would raise it
        raise DBAPIError.instance(None, None, error, fault, dialect=db.dialect) from error
