"""The commands that find titles: `search`, and `browse` by author or by subject."""

import re
from collections.abc import Sequence
from dataclasses import asdict, replace
from pathlib import Path
from typing import Annotated

import typer

from backend_client.backend import granted
from circulation.errors import WrongCallError
from circulation.operations.declaration import Listing
from circulation.operations.search import (
    LONGEST_SEARCH,
    MOST_FOUND,
    Found,
    ListByAuthor,
    ListBySubject,
    Search,
    SearchBy,
)
from kiosk.cli.options import At, Data, Json, as_anyone, command_group
from kiosk.cli.output import answer, complain, say

app = command_group()
browse = command_group("List titles by first author or by subject.")
app.add_typer(browse, name="browse")

_SCREEN_SIZE, _MAX_PAGE_SIZE = 20, 1000
_NAMES_SHOWN = 3

Limit = Annotated[
    int | None,
    typer.Option(
        min=1,
        max=_MAX_PAGE_SIZE,
        help=f"Titles on a page. Unless given: {_SCREEN_SIZE}, or {_MAX_PAGE_SIZE} with --json.",
    ),
]
Page = Annotated[int, typer.Option(min=1, max=1_000_000, help="Which page to show.")]


# A word that begins with one hyphen is text like any other, even if it holds an h.
@app.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
def search(
    context: typer.Context,
    words: Annotated[
        list[str],
        typer.Argument(metavar="WORDS...", help="Words or their starts, an ISBN or a barcode."),
    ],
    by: Annotated[SearchBy, typer.Option(help="Where to look.")] = SearchBy.ANY,
    limit: Limit = None,
    page: Page = 1,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Find titles, and show whether a copy is in."""
    if words == ["-h"]:
        say(context.get_help())
        return
    if mistyped := [word for word in words if re.fullmatch("--[a-z]{2,20}", word)]:
        context.fail(f"No such option: {mistyped[0]}")
    text = _query_text(words)
    end = _show_page(Search(text, by), limit, page, at, data, in_json)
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
    text = _query_text(name or [])
    _show_page(ListByAuthor(text), limit, page, at, data, in_json)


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
    text = _query_text(name)
    _show_page(ListBySubject(text), limit, page, at, data, in_json)


def _query_text(words: list[str]) -> str:
    text = " ".join(words).encode(errors="replace").decode()
    if len(text) > LONGEST_SEARCH:
        raise WrongCallError(f"A search should have at most {LONGEST_SEARCH} characters.")
    return text


def _show_page(
    request: Listing[Found],
    limit: int | None,
    page: int,
    at: str | None,
    data: Path | None,
    in_json: bool,
) -> int:
    """Shows one page of titles, and returns the position of the last."""
    limit = limit or (_MAX_PAGE_SIZE if in_json else _SCREEN_SIZE)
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
    others = f" and {len(names) - _NAMES_SHOWN} more" if len(names) > _NAMES_SHOWN else ""
    return "; ".join(names[:_NAMES_SHOWN]) + others
