"""`eye enrol`, `eye erase` and `id link`: staff act for a member who has asked them to."""

from __future__ import annotations

from contextlib import closing
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.cli.eye_identify import identify
from kiosk.cli.lending import Card
from kiosk.cli.options import At, Data, Json, as_operator, commands, installation
from kiosk.cli.output import answer, complain

if TYPE_CHECKING:
    from circulation.refusals import Refusal
    from devices.retina import EyeTemplate

app = commands()
eye = commands("Enrol, erase and identify eyes.")
ids = commands("Link a campus or staff card, to be scanned in place of the library card.")
app.add_typer(eye, name="eye")
app.add_typer(ids, name="id")

MOST_PICTURES = 10


@eye.command()
def enrol(
    card: Card,
    images: Annotated[
        list[str], typer.Argument(metavar="IMAGE...", help="Two or more pictures of one retina.")
    ],
    consent: Annotated[
        bool, typer.Option("--consent", help="The member has been told what is kept, and agrees.")
    ] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Enrol a member's eye, in place of any enrolled before."""
    from circulation.errors import WrongCallError
    from circulation.operations.credentials import EnrolEye
    from circulation.operations.members import GetMember
    from circulation.refusals import Code, Refusal
    from kiosk.installation.eye_reader import EnrolledEyeCache
    from kiosk.installation.eye_sighting import CONSENT

    if len(images) > MOST_PICTURES:
        raise WrongCallError(f"Give at most {MOST_PICTURES} pictures.")
    if not consent:
        complain(
            "Tell the member this, and if they agree, add --consent:\n  " + "\n  ".join(CONSENT)
        )
        _finish(Refusal(Code.NO_CONSENT), in_json)
    with as_operator(data, at) as backend, closing(installation(data).local_kiosk()) as source:
        member = backend.call(GetMember(card))
        if isinstance(member, Refusal):
            _finish(member, in_json)
            return
        captures = _captures(images)
        made = EnrolledEyeCache(source.call).to_enrol(member.id, captures)
        if isinstance(made, Code):
            poor = made is Code.TOO_FEW_CAPTURES and len(captures) < len(images)
            _finish(Refusal(Code.POOR_CAPTURE if poor else made), in_json)
            return
        _finish(backend.call(EnrolEye(card, made, "\n".join(CONSENT))), in_json, "Enrolled.")


@eye.command()
def erase(card: Card, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Erase a member's eye. Each kiosk forgets it at its next refresh."""
    from circulation.operations.credentials import EraseEye

    with as_operator(data, at) as backend:
        _finish(backend.call(EraseEye(card)), in_json, "No eye is enrolled for this member now.")


@eye.command("erase-all")
def erase_all(
    sure: Annotated[bool, typer.Option("--yes", help="It cannot be undone.")] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Erase every enrolled eye and every linked ID."""
    from circulation.errors import WrongCallError
    from circulation.operations.credentials import EraseAllCredentials

    if not sure:
        raise WrongCallError("This erases every member's eye and ID for good. Add --yes to do so.")
    with as_operator(data) as backend:
        _finish(backend.call(EraseAllCredentials()), in_json, "All are erased.")


eye.command()(identify)


@ids.command()
def link(
    card: Card,
    barcode: Annotated[str, typer.Argument(help="The barcode on the ID.")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Link an ID, in place of any linked before."""
    from circulation.operations.credentials import LinkId

    with as_operator(data) as backend:
        _finish(backend.call(LinkId(card, barcode)), in_json, "Linked.")


@ids.command()
def unlink(card: Card, data: Data = None, in_json: Json = False) -> None:
    """Forget a member's ID."""
    from circulation.operations.credentials import UnlinkId

    with as_operator(data) as backend:
        _finish(backend.call(UnlinkId(card)), in_json, "No ID is linked to this member now.")


def _captures(images: list[str]) -> list[EyeTemplate]:
    from devices.pictures import load_picture
    from devices.retina import Advice, examine

    good = []
    for image in images:
        if isinstance(seen := examine(load_picture(image)), Advice):
            complain(f"{image} cannot be used: {seen.replace('_', ' ')}.")
        else:
            good.append(seen)
    return good


def _finish(refusal: Refusal | None, in_json: bool, done: str = "") -> None:
    from kiosk.cli.account import refusal_text

    if refusal:
        answer(in_json, {"outcome": refusal.code}, refusal_text(refusal))
        raise typer.Exit(1)
    answer(in_json, {"outcome": "ok"}, done)
