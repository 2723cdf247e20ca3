"""Lays out the replica: the library's own tables, so that the engine runs on it, and two more."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from datetime import date, datetime
from typing import Any

import sqlalchemy as sa

from backend_client.offline.verifiers import PinSealer
from circulation.engine import bulk
from circulation.operations.replica import WHOLE_POLICY, Rows, Terms
from circulation.policies.other_releases import for_this_release
from circulation.policies.policy import parse_policy
from circulation.store import tables
from circulation.store.database import REVISION
from circulation.store.replicated import REPLICATED, enum_columns
from circulation.terms import EyeMode
from circulation.versions import known_value

_LAYOUT = ".1"
#: A replica of another revision is used until it can be made afresh. One of another layout is not.
FORMAT = f"{REVISION}{_LAYOUT}"

_INDEXES = (
    "copies (barcode)",
    "copies (title_id)",
    "cards (barcode)",
    "cards (member_id)",
    "loans (member_id, closed_at)",
    "loans (copy_id)",
    "holds (title_id)",
    "holds (member_id)",
    "fines (member_id)",
    "sanctions (member_id)",
    "scans (copy_id)",
    "linked_ids (hash)",
    "eyes (id, member_id)",
)
#: The tables that the engine writes and only the server needs.
_SERVER_ONLY = (
    *("audit", "due_changes", "notices", "scans", "settlements", "reviews", "visits"),
    "right_pins",
)


def _without_constraints(table: sa.Table) -> sa.Table:
    """Copies a table without constraints. The server checks those, and rows come in any order."""

    def default(column: sa.Column[Any]) -> Any:
        blank = "" if isinstance(column.type, sa.Text) and not column.nullable else None
        return (
            column.server_default.arg
            if isinstance(column.server_default, sa.DefaultClause)
            else blank
        )

    columns = (
        sa.Column(c.name, c.type, primary_key=c.primary_key, server_default=default(c))
        for c in table.c
    )
    return sa.Table(table.name, _metadata, *columns)


_metadata = sa.MetaData()
_TABLES = {name: _without_constraints(table) for name, table in tables.metadata.tables.items()}
copies = _TABLES["copies"]
# `status_since` as the server last gave it. Offline lending leaves this one alone.
copies.append_column(sa.Column("server_since", tables.Moment))
state = sa.Table("replica_state", _metadata, sa.Column("state", sa.JSON))
#: Rows that were changed here, and must be fetched again.
touched = sa.Table(
    "replica_touched",
    _metadata,
    sa.Column("table_name", sa.Text, primary_key=True),
    sa.Column("row_id", sa.Integer, primary_key=True),
)


def create(db: sa.Connection) -> None:
    _metadata.create_all(db)
    # Every fine points at this loan, since the rules reach a fine through its loan.
    db.exec_driver_sql("INSERT INTO loans (id, closed_at) VALUES (0, '2000-01-01 00:00:00.000000')")


def finish(db: sa.Connection) -> None:
    """Adds the indexes and triggers after the first rows, which load faster without them."""
    for number, index in enumerate(_INDEXES):
        db.exec_driver_sql(f"CREATE INDEX replica_{number} ON {index}")
    _note_touches(db)


def can_adapt(other_format: str) -> bool:
    """Tells whether a replica of that format can be used until it is made afresh."""
    return other_format.endswith(_LAYOUT)


def adapt(db: sa.Connection) -> None:
    """Adds the tables and columns that another release's replica lacks, and leaves them blank."""
    _metadata.create_all(db)
    found = sa.inspect(db)
    for table in _TABLES.values():
        has = {column["name"] for column in found.get_columns(table.name)}
        for column in table.c:
            if column.name not in has:
                definition = sa.schema.CreateColumn(column).compile(db)
                db.exec_driver_sql(f"ALTER TABLE {table.name} ADD COLUMN {definition}")
    _note_touches(db)


def _note_touches(db: sa.Connection) -> None:
    """Adds the triggers that list each row that is changed here."""
    for name in REPLICATED:
        for change, row in ("INSERT", "new"), ("UPDATE", "new"), ("DELETE", "old"):
            db.exec_driver_sql(
                f"CREATE TRIGGER IF NOT EXISTS {name}_{change} AFTER {change} ON {name} BEGIN"
                f" INSERT OR IGNORE INTO replica_touched VALUES ('{name}', {row}.id); END"
            )


def readable(page: Rows) -> Rows:
    """Puts a newer server's values and policy in this release's terms.

    Raises PolicyError for a policy that this release cannot lend by.
    """
    if page.table not in REPLICATED:
        return page
    for place, kind in enum_columns(page.table, page.columns):
        known = {
            cell: known_value(kind, cell) for cell in {row[place] for row in page.rows} if cell
        }
        for row in page.rows:
            row[place] = known.get(row[place])
    if page.table == "library":
        place = page.columns.index(WHOLE_POLICY if WHOLE_POLICY in page.columns else "policy")
        for row in page.rows:
            row[place] = for_this_release(row[place])
            parse_policy(row[place], "This kiosk needs upgrading. To it, the server's policy")
    return page


def put(db: sa.Connection, page: Rows, seal: Callable[[str], str]) -> None:
    """Inserts a page of rows, passing over tables and columns that only a newer server has."""
    if page.table not in REPLICATED or not page.rows:
        return
    table = _TABLES[page.table]
    columns: dict[str, Sequence[Any]] = {}
    for name, cells in zip(page.columns, zip(*page.rows, strict=True), strict=True):
        if name in table.c:
            parse = seal if name == "pin_hash" else _parser(table.c[name])
            columns[name] = [cell and parse(cell) for cell in cells] if parse else cells
    if WHOLE_POLICY in page.columns:
        columns["policy"] = [row[page.columns.index(WHOLE_POLICY)] for row in page.rows]
    if table is copies:
        columns["server_since"] = columns["status_since"]
    shared = {"loan_id": 0} if page.table == "fines" else {}
    bulk.insert(db, table, list(columns), list(zip(*columns.values(), strict=True)), **shared)


def delete_rows(db: sa.Connection, name: str, ids: Sequence[int]) -> None:
    if name in REPLICATED and ids:
        db.exec_driver_sql(f"DELETE FROM {name} WHERE id = ?", [(each,) for each in ids])


def clear_server_only_rows(db: sa.Connection) -> None:
    for name in *_SERVER_ONLY, touched.name:
        db.exec_driver_sql(f"DELETE FROM {name}")


def _parser(column: sa.Column[Any]) -> Callable[[str], object] | None:
    if isinstance(column.type, tables.Moment):
        return datetime.fromisoformat
    return date.fromisoformat if isinstance(column.type, sa.Date) else None


@dataclass(frozen=True)
class ReplicaState:
    """What a replica knows about itself: its format, its terms, and how far it has followed."""

    format: str
    key_id: str
    library: str
    zone: str
    pin_required: bool
    eye: EyeMode
    #: The library's key, encrypted with the kiosk's own key.
    library_key: str
    cursor: str
    #: When it was last refreshed, in seconds since 1970 by the server's clock.
    refreshed: float


def state_of(sealer: PinSealer, terms: Terms, cursor: str) -> ReplicaState:
    given = terms.library, terms.zone, terms.pin_required, terms.eye, sealer.wrap(terms.key)
    return ReplicaState(FORMAT, sealer.key_id, *given, cursor, terms.now.timestamp())


def save_state(db: sa.Connection, new: ReplicaState) -> None:
    db.execute(state.delete())
    db.execute(state.insert().values(state=asdict(new)))
