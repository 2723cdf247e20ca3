"""Runs Alembic's migrations in the caller's transaction, so that they apply whole or not."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Text, inspect

from circulation.errors import StoreError
from circulation.store.interface import StoreAccess

#: Compared by code point, as on SQLite, whatever language the server was set up in.
TEXT = Text().with_variant(Text(collation="C"), "postgresql")
_ANYTHING = """SELECT 1 FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE nspname !~ '^pg_|^information_schema$' AND relkind IN ('r', 'p', 'v', 'm', 'f', 'S')
    AND pg_class.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e') LIMIT 1"""


def make_tables(store: StoreAccess, db: Connection, revision: str = "head") -> None:
    """Makes the tables. It refuses a database with anything but PostgreSQL's extensions."""
    names = inspect(db).get_table_names()
    if "library" in names:
        raise StoreError(f"{store.name} already holds a library. Nothing was changed.")
    if names or (not store.is_embedded and db.exec_driver_sql(_ANYTHING).first()):
        raise StoreError(f"{store.name} is not empty. Nothing was changed.")
    if not store.is_embedded and db.exec_driver_sql("SHOW server_encoding").scalar() != "UTF8":
        raise StoreError(
            f"{store.name} cannot hold every script. Make it with: createdb -E UTF8 -T template0"
        )
    upgrade(db, None, revision)


def upgrade(db: Connection, current: str | None, to: str = "head") -> None:
    for revision in {current, to} - {None, "head"}:
        must_be_known(str(revision))
    command.upgrade(alembic_config(db), to)


def must_be_known(revision: str, what: str = "The store") -> None:
    scripts = ScriptDirectory(Path(__file__).parent)
    if revision not in {script.revision for script in scripts.walk_revisions()}:
        raise StoreError(
            f"{what} was written by a newer Lendpoint (format {revision}), and this one reads "
            f"formats up to {scripts.get_current_head()}. Upgrade this one."
        )


def alembic_config(db: Connection) -> Config:
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    return config
