"""`database copy`."""

from contextlib import closing
from typing import Annotated

import typer

from kiosk.cli.options import Data, Json, commands, installation
from kiosk.cli.output import answer, complain, count

app = commands()
database = commands("Move the library to a PostgreSQL server.")
app.add_typer(database, name="database")

_EXAMPLE = "postgresql://user@host/database"


@database.command()
def copy(
    url: Annotated[str, typer.Argument(help=f"An empty database: {_EXAMPLE}")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Copy this machine's library into an empty PostgreSQL database. It stays here too."""
    from circulation.errors import WrongCallError
    from circulation.store.database import Store, is_postgresql
    from kiosk.installation.settings import FILE_NAME

    here = installation(data)
    if not is_postgresql(url):
        raise WrongCallError(f"URL should be like {_EXAMPLE}")
    if is_postgresql(here.database_url):
        raise WrongCallError(
            "database.url: this library is on PostgreSQL already. Move it with backup and restore."
        )
    with closing(Store(url)) as target, closing(Store.open(here.database_url)) as source:
        from circulation.store.postgresql.copying import copy_library  # the driver is there

        copied = copy_library(source, target)
    rows = copied.rows
    answer(
        in_json,
        {"to": target.name, "rows": rows, "changed_meanwhile": copied.overtaken},
        f"Copied {count(rows['titles'], 'title')}, {count(rows['copies'], 'copy', 'copies')}, "
        f"{count(rows['members'], 'member')} and {count(rows['loans'], 'loan')} to {target.name}\n"
        f"All {count(sum(rows.values()), 'row')} were read back, and match {source.name}\n"
        f"Next: in {here.folder / FILE_NAME}, under [database], set url to the address that "
        "you gave.\nThen: lendpoint check, lendpoint serve. Kiosks keep their tokens.",
    )
    if copied.overtaken:
        complain(
            "The library was in use meanwhile, and the copy lacks what was done since it began. "
            "Before you move, stop Lendpoint and copy again into an empty database."
        )
