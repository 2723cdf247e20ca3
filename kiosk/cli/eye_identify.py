"""`eye identify`: the kiosk's matcher, run on folders of pictures."""

from __future__ import annotations

import os
import time
from collections import defaultdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.cli.options import Data, Json
from kiosk.cli.output import answer, as_json, complain, say

if TYPE_CHECKING:
    from devices.retina import EyeTemplate, Gallery

MOST_PICTURES = 50_000

_POOR = {
    "not_an_eye": "it is not a picture of a retina",
    "too_dark": "it is too dark",
    "too_bright": "it is too bright",
    "blurred": "it is blurred",
}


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

    enrolled, failed = _enrol(gallery), False
    for file in probes:
        line: dict[str, object] = {"file": file, "match": None, "score": 0.0}
        began = time.perf_counter()
        try:
            seen = examine(load_picture(file))
        except PictureError as error:
            failed = True
            complain(str(error))
            if in_json:
                say(as_json(line | {"ms": _since(began), "error": str(error)}))
            continue
        if isinstance(seen, Advice):
            line["advice"], words = seen, f"not compared, because {_POOR[seen]}"
        else:
            match = enrolled.identify(seen)
            line |= {"match": match.key, "score": round(match.score, 3)}
            words = f"{match.key or 'no match'} (score {match.score:.2f})"
        answer(in_json, line | {"ms": _since(began)}, f"{file}: {words}")
    if failed:
        raise typer.Exit(1)


def _enrol(folder: Path) -> Gallery[str]:
    from concurrent.futures import ThreadPoolExecutor

    from circulation.errors import LendpointError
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
    from itertools import islice

    from circulation.errors import WrongCallError

    layout = "It should be a folder laid out as <name>/<image>."
    if not folder.is_dir():
        cause = "is not a folder" if folder.exists() else "does not exist"
        raise WrongCallError(f"The gallery {folder} {cause}. {layout}")
    files = sorted(islice(folder.glob("[!.]*/[!.]*"), MOST_PICTURES + 1))
    if not files:
        raise WrongCallError(f"The gallery {folder} has no pictures. {layout}")
    if len(files) > MOST_PICTURES:
        raise WrongCallError(f"The gallery {folder} is over the limit of {MOST_PICTURES:,} files.")
    return files


def _template(file: Path) -> EyeTemplate | str:
    """Or why there is none."""
    from devices.pictures import PictureError, load_picture
    from devices.retina import Advice, examine

    try:
        seen = examine(load_picture(file))
    except PictureError as error:
        return str(error)
    return f"Cannot use {file}: {_POOR[seen]}." if isinstance(seen, Advice) else seen


def _since(began: float) -> float:
    return round(1000 * (time.perf_counter() - began), 1)
