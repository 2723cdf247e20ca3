"""The commands for a member's other ways to sign in: `eye` and `id`."""

from __future__ import annotations

import os
import time
from collections import defaultdict
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from circulation.errors import LendpointError, WrongCallError
from circulation.operations.credentials import (
    EnrolEye,
    EraseAllCredentials,
    EraseEye,
    LinkId,
    UnlinkId,
)
from circulation.operations.members import GetMember
from circulation.refusals import Code, Refusal
from circulation.text.refusal_wording import refusal_text
from kiosk.cli.options import At, Card, Data, Json, as_operator, command_group, load_installation
from kiosk.cli.output import answer, as_json, complain, say
from kiosk.installation.eye_sighting import CONSENT

if TYPE_CHECKING:
    from devices.retina import EyeTemplate, Gallery


app = command_group()
eye = command_group("Enrol, erase and identify eyes.")
ids = command_group("Link a campus or staff card, to be scanned in place of the library card.")
app.add_typer(eye, name="eye")
app.add_typer(ids, name="id")

_MAX_ENROLMENT_PICTURES = 10
_MAX_GALLERY_PICTURES = 50_000

_WHY_UNUSABLE = {
    "not_an_eye": "it is not a picture of a retina",
    "too_dark": "it is too dark",
    "too_bright": "it is too bright",
    "blurred": "it is blurred",
}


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
    from kiosk.installation.eye_reader import EnrolledEyeCache

    if len(images) > _MAX_ENROLMENT_PICTURES:
        raise WrongCallError(f"Give at most {_MAX_ENROLMENT_PICTURES} pictures.")
    if not consent:
        complain(
            "Tell the member this, and if they agree, add --consent:\n  " + "\n  ".join(CONSENT)
        )
        _finish(Refusal(Code.NO_CONSENT), in_json)
    with as_operator(data, at) as backend, closing(load_installation(data).local_kiosk()) as source:
        member = backend.call(GetMember(card))
        if isinstance(member, Refusal):
            _finish(member, in_json)
            return
        captures = _usable_captures(images)
        made = EnrolledEyeCache(source.call).to_enrol(member.id, captures)
        if isinstance(made, Code):
            poor = made is Code.TOO_FEW_CAPTURES and len(captures) < len(images)
            _finish(Refusal(Code.POOR_CAPTURE if poor else made), in_json)
            return
        _finish(backend.call(EnrolEye(card, made, "\n".join(CONSENT))), in_json, "Enrolled.")


@eye.command()
def erase(card: Card, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Erase a member's eye. Each kiosk forgets it at its next refresh."""
    with as_operator(data, at) as backend:
        _finish(backend.call(EraseEye(card)), in_json, "No eye is enrolled for this member now.")


@eye.command("erase-all")
def erase_all(
    sure: Annotated[bool, typer.Option("--yes", help="It cannot be undone.")] = False,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Erase every enrolled eye and every linked ID."""
    if not sure:
        raise WrongCallError("This erases every member's eye and ID for good. Add --yes to do so.")
    with as_operator(data) as backend:
        _finish(backend.call(EraseAllCredentials()), in_json, "All are erased.")


@ids.command()
def link(
    card: Card,
    barcode: Annotated[str, typer.Argument(help="The barcode on the ID.")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Link an ID, in place of any linked before."""
    with as_operator(data) as backend:
        _finish(backend.call(LinkId(card, barcode)), in_json, "Linked.")


@ids.command()
def unlink(card: Card, data: Data = None, in_json: Json = False) -> None:
    """Forget a member's ID."""
    with as_operator(data) as backend:
        _finish(backend.call(UnlinkId(card)), in_json, "No ID is linked to this member now.")


@eye.command()
def identify(
    gallery: Annotated[
        Path, typer.Argument(help="A folder with a folder of pictures for each name.")
    ],
    probes: Annotated[list[str], typer.Argument(metavar="PROBE...", help="Pictures to identify.")],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Say whose eye each picture shows. Needs no library, and stores nothing."""
    from devices.pictures import PictureError, load_picture
    from devices.retina import Advice, examine

    enrolled, failed = _load_gallery(gallery), False
    for file in probes:
        line: dict[str, object] = {"file": file, "match": None, "score": 0.0}
        began = time.perf_counter()
        try:
            seen = examine(load_picture(file))
        except PictureError as error:
            failed = True
            complain(str(error))
            if in_json:
                say(as_json(line | {"ms": _ms_since(began), "error": str(error)}))
            continue
        if isinstance(seen, Advice):
            line["advice"], words = seen, f"not compared, because {_WHY_UNUSABLE[seen]}"
        else:
            match = enrolled.identify(seen)
            line |= {"match": match.key, "score": round(match.score, 3)}
            words = f"{match.key or 'no match'} (score {match.score:.2f})"
        answer(in_json, line | {"ms": _ms_since(began)}, f"{file}: {words}")
    if failed:
        raise typer.Exit(1)


def _usable_captures(images: list[str]) -> list[EyeTemplate]:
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
    if refusal:
        answer(in_json, {"outcome": refusal.code}, refusal_text(refusal))
        raise typer.Exit(1)
    answer(in_json, {"outcome": "ok"}, done)


def _load_gallery(folder: Path) -> Gallery[str]:
    from devices.retina import Gallery

    files = _pictures_in(folder)
    eyes: dict[str, list[EyeTemplate]] = defaultdict(list)
    with ThreadPoolExecutor(min(4, os.cpu_count() or 1)) as pool:
        for file, made in zip(files, pool.map(_template, files), strict=True):
            if isinstance(made, str):
                complain(f"Left out of the gallery. {made}")
            else:
                eyes[file.parent.name].append(made)
    if not eyes:
        raise LendpointError(f"The gallery {folder} has no usable picture of a retina.")
    gallery: Gallery[str] = Gallery()
    for name, templates in eyes.items():
        gallery.put(name, templates)
    return gallery


def _pictures_in(folder: Path) -> list[Path]:
    layout = "It should be a folder laid out as <name>/<image>."
    if not folder.is_dir():
        cause = "is not a folder" if folder.exists() else "does not exist"
        raise WrongCallError(f"The gallery {folder} {cause}. {layout}")
    files = sorted(islice(folder.glob("[!.]*/[!.]*"), _MAX_GALLERY_PICTURES + 1))
    if not files:
        raise WrongCallError(f"The gallery {folder} has no pictures. {layout}")
    if len(files) > _MAX_GALLERY_PICTURES:
        raise WrongCallError(
            f"The gallery {folder} is over the limit of {_MAX_GALLERY_PICTURES:,} files."
        )
    return files


def _template(file: Path) -> EyeTemplate | str:
    """Returns the template of the eye in a picture, or the reason why there is none."""
    from devices.pictures import PictureError, load_picture
    from devices.retina import Advice, examine

    try:
        seen = examine(load_picture(file))
    except PictureError as error:
        return str(error)
    return f"Cannot use {file}: {_WHY_UNUSABLE[seen]}." if isinstance(seen, Advice) else seen


def _ms_since(began: float) -> float:
    return round(1000 * (time.perf_counter() - began), 1)
