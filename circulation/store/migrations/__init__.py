"""Alembic's migrations, run inside the caller's transaction so that they apply whole or not."""

from pathlib import Path

from alembic import command
from alembic.config import Config
from alembic.script import ScriptDirectory
from sqlalchemy import Connection, Text

from circulation.errors import StoreError

#: Compared by code point, as on SQLite, whatever language the server was set up in.
TEXT = Text().with_variant(Text(collation="C"), "postgresql")


def upgrade(db: Connection, current: str | None) -> None:
    config = alembic_config(db)
    known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
    if current is not None and current not in known:
        raise StoreError(
            f"The store was written by a newer Lendpoint (format {current}). Upgrade this one."
        )
    command.upgrade(config, "head")


def alembic_config(db: Connection) -> Config:
    config = Config(attributes={"connection": db})
    config.set_main_option("script_location", str(Path(__file__).parent).replace("%", "%%"))
    return config
