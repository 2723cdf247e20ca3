"""The commands for overdue steps and notices: `nightly` and `notices`."""

from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from backend_client.backend import Backend, granted
from circulation.errors import WrongCallError
from circulation.files import write_new
from circulation.notices.letters import LetterWriter, NoticeTemplates, write_standard_templates
from circulation.notices.sending import OperationRunner, SendingSummary, send_outbox, sort_outbox
from circulation.notices.smtp import MailServer
from circulation.operations.declaration import Operation
from circulation.operations.notices import (
    MOST_AT_ONCE,
    ListNotices,
    MarkPrinted,
    Notice,
    ResendNotices,
)
from circulation.terms import NoticeState
from circulation.upkeep.scheduler import nightly_batches
from kiosk.cli.options import At, Data, Json, as_operator, command_group, load_installation
from kiosk.cli.output import answer, complain, count
from kiosk.installation.wiring import Installation

app = command_group()
notices = command_group("Send, list and print notices, and edit their wording.")
templates = command_group("Edit the wording of notices.")
app.add_typer(notices, name="notices")
notices.add_typer(templates, name="templates")

_UNSENT = NoticeState.PENDING, NoticeState.TO_PRINT


@app.command()
def nightly(at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Take the overdue steps, end uncollected holds, and send the notices."""
    with _open_library(data, at) as (installation, backend):
        batches = list(nightly_batches(backend))
        mail = _send(installation, backend)
    steps = sum(batch.steps for batch in batches)
    lapsed = sum(batch.lapsed_holds for batch in batches)
    text = f"Took {count(steps, 'step')} for loans, and ended {count(lapsed, 'uncollected hold')}."
    value = {"steps": steps, "lapsed_holds": lapsed, "notices": asdict(mail)}
    answer(in_json, value, f"{text}\n{_summary(mail)}")


@notices.command()
def send(at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Try every waiting notice now. Exits with 1 if there was a problem."""
    with _open_library(data, at) as (installation, backend):
        mail = _send(installation, backend)
    answer(in_json, asdict(mail), _summary(mail))
    raise typer.Exit(bool(mail.problems))


@notices.command("list")
def list_notices(
    state: Annotated[
        list[NoticeState] | None, typer.Option(help="Unless given: pending and to_print.")
    ] = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """List notices, and why any of them waits."""
    with as_operator(data) as backend:
        found = list(_list_notices(backend, tuple(set(state or _UNSENT))))
    lines = "\n".join(map(_line, found))
    answer(in_json, list(map(_row, found)), lines or "There are no such notices.")


@notices.command("print")
def print_notices(
    output: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a new file, with a page a letter.")
    ] = None,
    mark: Annotated[bool, typer.Option("--mark", help="Then take them off the list.")] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Write out the letters on the list to print."""
    with _open_library(data, at) as (installation, backend):
        sort_outbox(_caller(backend), by_mail=bool(installation.settings.mail.host))
        stationery = _stationery(installation)
        found = sorted(
            _list_notices(backend, (NoticeState.TO_PRINT,)), key=lambda each: each.to.name
        )
        pages = [stationery.page(notice) for notice in found]
        text = f"\n\n{'-' * 72}\n\n".join(pages) or "There is nothing to print."
        if output and pages:
            # A file that is there may hold the only copy of letters not yet printed.
            write_new(output, ("\n\f".join(pages) + "\n").encode())
            text = f"Wrote {count(len(pages), 'letter')} to {output}."
        rows = [_row(notice) | {"text": page} for notice, page in zip(found, pages, strict=True)]
        answer(in_json, rows, text)
        if mark:
            _mark_printed(backend, [notice.id for notice in found])


@notices.command()
def mark_printed(
    numbers: Annotated[
        list[int],
        typer.Argument(metavar="NUMBER...", min=1, max=2**31 - 1, help="As at a letter's foot."),
    ],
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Take notices off the list to print."""
    given = sorted(set(numbers))
    with as_operator(data) as backend:
        marked = _mark_printed(backend, given)
    if marked < len(given):
        complain(f"{len(given) - marked} of these numbers were not on the list to print.")
    answer(in_json, {"printed": marked}, f"Marked {count(marked, 'notice')} as printed.")
    raise typer.Exit(marked < len(given))


@notices.command()
def resend(
    numbers: Annotated[
        list[int] | None,
        typer.Argument(metavar="[NUMBER]...", min=1, max=2**31 - 1, help="From `notices list`."),
    ] = None,
    to_print: Annotated[
        bool, typer.Option("--to-print", help="All on the list to print that have an address.")
    ] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Mail notices again, to each member's present address."""
    if not numbers and not to_print:
        raise WrongCallError("Give the notices' numbers, or --to-print.")
    given = sorted(set(numbers or ()))
    with _open_library(data, at) as (installation, backend):
        queued = _in_batches(backend, ResendNotices, given)
        left = len(given) - queued
        if to_print:
            listed = [each.id for each in _list_notices(backend, (NoticeState.TO_PRINT,))]
            queued += _in_batches(backend, ResendNotices, listed)
        mail = _send(installation, backend)
    if left:
        complain(f"{left} of these are unknown, no longer true, being sent, or have no address.")
    text = f"Put {count(queued, 'notice')} back in the outbox.\n{_summary(mail)}"
    answer(in_json, {"queued": queued, "notices": asdict(mail)}, text)
    raise typer.Exit(bool(left or mail.problems))


@templates.command()
def copy(data: Data = None, in_json: Json = False) -> None:
    """Put the standard templates in the data folder, to edit. Those already there are kept."""
    folder = load_installation(data).templates_folder
    written = [str(path) for path in write_standard_templates(folder)]
    text = f"Copied {count(len(written), 'template')} to {folder}."
    answer(in_json, {"copied": written}, f"{text} After editing: lendpoint notices templates check")


@templates.command()
def check(data: Data = None, in_json: Json = False) -> None:
    """Look for mistakes in the library's own templates."""
    folder = load_installation(data).templates_folder
    found = NoticeTemplates.load(folder)
    fine = f"No mistakes in {count(len(found.own), 'template')} in {folder}."
    value = {"in_use": list(map(str, found.own)), "mistakes": found.mistakes}
    answer(in_json, value, "\n".join(found.mistakes) or fine)
    raise typer.Exit(bool(found.mistakes))


@contextmanager
def _open_library(data: Path | None, at: str | None) -> Iterator[tuple[Installation, Backend]]:
    installation = load_installation(data)
    with closing(installation.operator_backend(installation.clock(at))) as backend:
        yield installation, backend


def _caller(backend: Backend) -> OperationRunner:
    """Returns a function that runs an operation, and raises if it is refused."""
    return lambda request: granted(backend.call(request))


def _stationery(installation: Installation) -> LetterWriter:
    found = NoticeTemplates.load(installation.templates_folder)
    if found.mistakes:
        complain("\n".join((*found.mistakes, "Until that is put right, standard wording is used.")))
    return LetterWriter(
        found, installation.settings.library.name, installation.settings.mail.locale
    )


def _send(installation: Installation, backend: Backend) -> SendingSummary:
    stationery = _stationery(installation)
    mail = send_outbox(
        _caller(backend), MailServer(installation.settings.mail), stationery, at_once=True
    )
    for problem in mail.problems:
        complain(problem)
    mail.problems += stationery.templates.mistakes
    return mail


def _list_notices(backend: Backend, states: tuple[NoticeState, ...]) -> Iterator[Notice]:
    page = _caller(backend)(ListNotices(states, limit=MOST_AT_ONCE))
    yield from page
    while len(page) == MOST_AT_ONCE:
        page = _caller(backend)(ListNotices(states, page[-1].id, limit=MOST_AT_ONCE))
        yield from page


def _mark_printed(backend: Backend, ids: list[int]) -> int:
    return _in_batches(backend, MarkPrinted, ids)


def _in_batches(
    backend: Backend, operation: Callable[[tuple[int, ...]], Operation[int]], ids: list[int]
) -> int:
    batches = (ids[start : start + MOST_AT_ONCE] for start in range(0, len(ids), MOST_AT_ONCE))
    return sum(_caller(backend)(operation(tuple(batch))) for batch in batches)


def _summary(mail: SendingSummary) -> str:
    return (
        f"Notices: {mail.sent:,} sent, {mail.pending:,} waiting to be sent, "
        f"{mail.to_print:,} to print, {mail.outdated:,} no longer needed."
    )


def _row(notice: Notice) -> dict[str, object]:
    return {
        "id": notice.id,
        "kind": notice.kind,
        "state": notice.state,
        "dated": notice.dated,
        "name": notice.to.name,
        "email": notice.to.email,
        "title": notice.title,
        "barcode": notice.barcode,
        "attempts": notice.attempts,
        "why": notice.last_error,
    }


def _line(notice: Notice) -> str:
    facts = f"{notice.id:>6}  {notice.dated}  {notice.state:<8}  {notice.kind:<12}"
    why = f"\n{'':8}{notice.last_error}" if notice.last_error else ""
    return f"{facts}  {notice.to.name}: {notice.title}{why}"
