"""`search`, and `browse` for the lists by author and by subject."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import asdict, replace
from enum import StrEnum, auto
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from kiosk.cli.options import At, Data, Json, as_anyone, commands
from kiosk.cli.output import answer, complain, say

if TYPE_CHECKING:
    from circulation.operations.declaration import Listing
    from circulation.operations.search import Found

app = commands()
browse = commands("List titles by first author or by subject.")
app.add_typer(browse, name="browse")

_A_SCREEN, _LONGEST_PAGE = 20, 1000
_A_FEW = 3

Limit = Annotated[
    int | None,
    typer.Option(
        min=1,
        max=_LONGEST_PAGE,
        help=f"Titles on a page. Unless given: {_A_SCREEN}, or {_LONGEST_PAGE} with --json.",
    ),
]
Page = Annotated[int, typer.Option(min=1, max=1_000_000, help="Which page to show.")]


class By(StrEnum):
    """`SearchBy`, which is too slow to import for every command's sake."""

    ANY = auto()
    TITLE = auto()
    AUTHOR = auto()
    SUBJECT = auto()
    ISBN = auto()
    BARCODE = auto()


# A word that begins with one hyphen is text like any other, even if it holds an h.
@app.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
def search(
    context: typer.Context,
    words: Annotated[
        list[str],
        typer.Argument(metavar="WORDS...", help="Words or their starts, an ISBN or a barcode."),
    ],
    by: Annotated[By, typer.Option(help="Where to look.")] = By.ANY,
    limit: Limit = None,
    page: Page = 1,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Find titles, and show whether a copy is in."""
    from circulation.operations.search import MOST_FOUND, Search, SearchBy

    if words == ["-h"]:
        say(context.get_help())
        return
    if mistyped := [word for word in words if re.fullmatch("--[a-z]{2,20}", word)]:
        context.fail(f"No such option: {mistyped[0]}")
    text = _typed(words)
    end = _show(Search(text, SearchBy(by)), limit, page, at, data, in_json)
    if end == MOST_FOUND:
        complain(f"A search ends after {MOST_FOUND:,} titles. Add a word to narrow it.")


@browse.command()
def author(
    name: Annotated[
        list[str] | None, typer.Argument(help="The start of the name, as it is catalogued.")
    ] = None,
    limit: Limit = None,
    page: Page = 1,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """List titles in the order of their first author."""
    from circulation.operations.search import ListByAuthor

    text = _typed(name or [])
    _show(ListByAuthor(text), limit, page, at, data, in_json)


@browse.command()
def subject(
    name: Annotated[list[str], typer.Argument(help="The subject's whole name.")],
    limit: Limit = None,
    page: Page = 1,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """List the titles of a subject and of those below it."""
    from circulation.operations.search import ListBySubject

    text = _typed(name)
    _show(ListBySubject(text), limit, page, at, data, in_json)


def _typed(words: list[str]) -> str:
    from circulation.errors import WrongCallError
    from circulation.operations.search import LONGEST_SEARCH

    text = " ".join(words).encode(errors="replace").decode()
    if len(text) > LONGEST_SEARCH:
        raise WrongCallError(f"A search should have at most {LONGEST_SEARCH} characters.")
    return text


def _show(
    request: Listing[Found],
    limit: int | None,
    page: int,
    at: str | None,
    data: Path | None,
    in_json: bool,
) -> int:
    """Gives the place of the last title shown."""
    from backend_client.backend import granted

    limit = limit or (_LONGEST_PAGE if in_json else _A_SCREEN)
    start = (page - 1) * limit
    with as_anyone(data, at) as backend:
        found = granted(backend.call(replace(request, start=start, limit=limit)))
        more = len(found) == limit and granted(
            backend.call(replace(request, start=start + limit, limit=1))
        )
    text = "\n".join(_entry(place, each) for place, each in enumerate(found, start + 1))
    answer(in_json, list(map(asdict, found)), text or "Nothing was found.")
    if more:
        complain(f"There is more: add --page {page + 1}")
    return start + len(found)


def _entry(place: int, found: Found) -> str:
    people = _first_few(found.authors or found.editors)
    about = ", ".join(filter(None, (people, found.edition, found.published)))
    stock = f"{found.available} of {found.copies} available" if found.copies else "No copies"
    if found.for_use_in_library:
        stock += f", {found.for_use_in_library} for use in the library"
    places = [f"{shelf.location} {shelf.call_number}".strip() for shelf in found.shelves]
    where = _first_few(list(filter(None, places)))
    lines = (f"{place:>3}. {found.title}", about, f"{stock}: {where}" if where else stock)
    return "\n     ".join(filter(None, lines))


def _first_few(names: Sequence[str]) -> str:
    others = f" and {len(names) - _A_FEW} more" if len(names) > _A_FEW else ""
    return "; ".join(names[:_A_FEW]) + others
