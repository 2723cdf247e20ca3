"""The commands that copy a whole library: `backup`, `restore` and `database copy`."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Annotated

import typer

from circulation.errors import WrongCallError
from kiosk.cli.options import Data, Json, command_group, load_installation
from kiosk.cli.output import answer, complain, count
from kiosk.installation.settings import FILE_NAME, data_folder

if TYPE_CHECKING:
    from circulation.store.snapshot import SnapshotSummary
    from kiosk.installation.backup.carry_over import CarriedOver


app = command_group()
database = command_group("Move the library to a PostgreSQL server.")
app.add_typer(database, name="database")

_EXAMPLE = "postgresql://user@host/database"


@app.command()
def backup(
    to: Annotated[
        Path | None, typer.Option(metavar="DIR", help="Where it goes. Or set backup.folder.")
    ] = None,
    keep: Annotated[
        int | None,
        typer.Option(metavar="N", min=1, max=10_000, help="How many stay. Or set backup.keep."),
    ] = None,
    key_to: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Also copy the library's key to here.")
    ] = None,
    with_key: Annotated[
        bool, typer.Option("--with-key", help="Put the key in the backup, beside what it guards.")
    ] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Back up the records, settings and templates. Kiosks go on lending meanwhile."""
    from kiosk.installation.backup.making import back_up

    made = back_up(load_installation(data), to, keep, with_key=with_key, key_to=key_to)
    size = made.file.stat().st_size
    lines = [
        f"Backed up {_contents_text(made.library, made.unsent)} to {made.file}",
        f"Its {size:,} bytes were read back, and match.",
    ]
    key = "not_needed"
    if with_key and made.saved_key:
        key = "included"
        lines.append("The library's key is in it, so whoever has it can read the eye templates.")
    elif key_to and made.saved_key:
        key = "apart"
        lines.append(f"The library's key is in {key_to}. Keep that apart from the backups.")
    elif made.needs_key:
        key = "left_out"
        lines.append("The key to eyes and linked IDs is not in it. Save that once, with --key-to.")
    if made.deleted:
        lines.append(f"Deleted {count(len(made.deleted), 'older backup')}.")
    facts = {"file": str(made.file), "bytes": size, "key": key}
    facts |= _contents_json(made.library, made.unsent) | {"deleted": list(map(str, made.deleted))}
    answer(in_json, facts, "\n".join(lines))


@app.command()
def restore(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A backup, or a store's copy.")],
    check: Annotated[
        bool, typer.Option("--check", help="Only verify it, and say what it holds.")
    ] = False,
    key: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The library's key, if it is not here.")
    ] = None,
    without_key: Annotated[
        bool, typer.Option("--without-key", help="Go on, though eyes and IDs will not work.")
    ] = False,
    settings: Annotated[
        bool | None,
        typer.Option(help="Take its settings even if they move the store, or keep those here."),
    ] = None,
    other_library: Annotated[
        bool, typer.Option("--other-library", help="Replace a library that is not the backup's.")
    ] = False,
    unsent: Annotated[
        bool | None, typer.Option(help="Send a kiosk's saved events, or leave them out.")
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Put a backup in place. What it replaces is kept."""
    from kiosk.installation.backup import restoring

    kept = carried = None
    if check:
        with TemporaryDirectory(prefix="lendpoint-check-") as scratch:
            contents = restoring.unpack(Path(file), Path(scratch))
    else:
        options = restoring.RestoreOptions(settings, key, without_key, other_library, unsent)
        done = restoring.restore(data_folder(data), Path(file), options)
        contents, kept, carried = done.contents, done.kept, done.carried
        if done.lacks_key:
            complain(f"Eyes and linked IDs will not work until their key is in {done.lacks_key}")
    what = _contents_text(contents.library, contents.unsent)
    when = f"as of {contents.made.astimezone():%Y-%m-%d %H:%M %Z}"
    text = f"{file} is sound. It holds {what}, {when}." if check else f"Restored {what}, {when}."
    facts: dict[str, object] = {"file": file, "made": contents.made, "replaced": kept and str(kept)}
    lines = [text, *([f"What it replaced is in {kept}"] if kept else [])]
    facts |= _contents_json(contents.library, contents.unsent)
    if carried:
        more_facts, more_lines = _carried_over(carried, is_library=bool(contents.library))
        facts, lines = facts | more_facts, lines + more_lines
    answer(in_json, facts, "\n".join(lines))


@database.command()
def copy(
    url: Annotated[str, typer.Argument(help=f"An empty database: {_EXAMPLE}")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Copy this machine's library into an empty PostgreSQL database. It stays here too."""
    from circulation.store.database import Store, is_postgresql

    installation = load_installation(data)
    if not is_postgresql(url):
        raise WrongCallError(f"URL should be like {_EXAMPLE}")
    if is_postgresql(installation.database_url):
        raise WrongCallError(
            "database.url: this library is on PostgreSQL already. Move it with backup and restore."
        )
    with closing(Store(url)) as target, closing(Store.open(installation.database_url)) as source:
        from circulation.store.postgresql.copying import copy_library  # needs the driver

        copied = copy_library(source, target)
    rows = copied.rows
    answer(
        in_json,
        {"to": target.name, "rows": rows, "changed_meanwhile": copied.overtaken},
        f"Copied {count(rows['titles'], 'title')}, {count(rows['copies'], 'copy', 'copies')}, "
        f"{count(rows['members'], 'member')} and {count(rows['loans'], 'loan')} to {target.name}\n"
        f"All {count(sum(rows.values()), 'row')} were read back, and match {source.name}\n"
        f"Next: in {installation.folder / FILE_NAME}, under [database], set url to the address "
        "that you gave.\nThen: lendpoint check, lendpoint serve. Kiosks keep their tokens.",
    )
    if copied.overtaken:
        complain(
            "The library was in use meanwhile, and the copy lacks what was done since it began. "
            "Before you move, stop Lendpoint and copy again into an empty database."
        )


def _carried_over(carried: CarriedOver, *, is_library: bool) -> tuple[dict[str, object], list[str]]:
    """Says which withdrawals of access and consent still hold, and which could not be known."""
    from circulation.upkeep.revocations import Withdrawal, in_words
    from kiosk.installation.backup.carry_over import REPLACED_STORE

    kinds = list(Withdrawal) if is_library else [Withdrawal.EYES_ERASED, Withdrawal.IDS_UNLINKED]
    lines = [f"Carried over from since the backup: {in_words(carried.counts)}."]
    if not carried.sources:
        again = (
            "Erased eyes, unlinked IDs, lost cards, old PINs and passwords, removed members and "
            "staff, erased history and revoked kiosks"
            if is_library
            else "Erased eyes and unlinked IDs"
        )
        lines = [
            "There was no later store here to read, so nothing could be carried over from since "
            f"the backup. {again} may be back. Withdraw them again."
        ]
        if is_library:
            lines.append(
                "A token that was claimed since the backup is unclaimed again, so a copy of it can "
                "read PIN hashes and the library's key until its kiosk makes contact. Start or "
                "revoke each kiosk that `lendpoint kiosk list` marks as weaker."
            )
    elif REPLACED_STORE not in carried.sources:
        lines.append(
            "The replaced store could not be read, so that is what this data folder remembered. "
            "What was withdrawn on another machine while Lendpoint was not running here could not "
            "be carried over."
        )
    facts: dict[str, object] = {
        "carried_over": {kind: carried.counts[kind] for kind in kinds if carried.sources},
        "carried_over_from": carried.sources,
        "not_carried_over": [] if carried.sources else kinds,
    }
    return facts, lines


def _contents_text(library: SnapshotSummary | None, unsent: int) -> str:
    if library is None:
        return f"a kiosk with {count(unsent, 'unsent event')}"
    copies, members = count(library.copies, "copy", "copies"), count(library.members, "member")
    return f"{copies}, {members} and {count(library.loans, 'loan')}"


def _contents_json(library: SnapshotSummary | None, unsent: int) -> dict[str, object]:
    if library is None:
        return {"kind": "kiosk", "unsent": unsent}
    counts = {"copies": library.copies, "members": library.members, "loans": library.loans}
    return {"kind": "library", "format": library.revision, **counts}
