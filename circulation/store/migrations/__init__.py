"""Alembic's migrations, run inside the caller's transaction so that they apply whole or not."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Text

from circulation.errors import StoreError

#: Compared by code point, as on SQLite, whatever language the server was set up in.
TEXT = Text().with_variant(Text(collation="C"), "postgresql")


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
