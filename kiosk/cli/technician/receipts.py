"""The `receipts` commands, which test the printer, and preview and edit what it prints."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING, Annotated

import typer

from devices.printer import Outcome, open_printer
from devices.printer.paper import picture_of
from kiosk.cli.options import Data, Json, command_group, load_installation
from kiosk.cli.output import answer, complain, count
from kiosk.installation.settings import LANGUAGES
from kiosk.installation.wiring import Installation
from kiosk.printing.receipts.papers import PrinterTestPage, VisitReceipt, samples
from kiosk.printing.receipts.templates import SUBFOLDER, ReceiptTemplates, copy_out

if TYPE_CHECKING:
    from kiosk.printing.receipts.composer import ReceiptComposer


app = command_group()
receipts = command_group("Try the receipt printer, and edit what it prints.")
templates = command_group("Edit the wording and layout of receipts and slips.")
app.add_typer(receipts, name="receipts")
receipts.add_typer(templates, name="templates")


@receipts.command("test")
def print_test_page(data: Data = None, in_json: Json = False) -> None:
    """Print a test page. Exits with 1 if it did not come out."""
    installation = load_installation(data)
    with _composer(installation, "en") as composer:
        page = composer.draft(PrinterTestPage(datetime.now(UTC))).page()
    outcomes: SimpleQueue[Outcome] = SimpleQueue()
    printer = open_printer(installation.settings.printer)
    printer.start(lambda status: None)
    try:
        printer.print(page, outcomes.put)
        outcome, status = outcomes.get(), printer.status
    finally:
        printer.stop()
    detail = outcome.detail or status.detail
    value = {"printed": outcome.printed, "fault": outcome.fault, "paper": status.paper}
    done = "Printed a test page." if installation.settings.printer.status else "Sent a test page."
    answer(in_json, value | {"detail": detail}, f"{done * outcome.printed} {detail}".strip())
    raise typer.Exit(not outcome.printed)


@receipts.command()
def preview(
    folder: Annotated[Path, typer.Argument(help="Where to save them.")],
    language: Annotated[str, typer.Option(help="Whose templates to use, such as de.")] = "en",
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Save pictures of sample receipts and slips, and the e-mail, from the templates in use."""
    installation = load_installation(data)
    folder.mkdir(parents=True, exist_ok=True)
    saved = []
    with _composer(installation, language) as composer:
        for name, paper in samples(
            datetime.now(installation.settings.library.zone), language
        ).items():
            saved.append(path := folder / f"{name}.png")
            picture_of(composer.draft(paper).page(), installation.settings.printer.width).save(path)
            if isinstance(paper, VisitReceipt):
                saved.append(path := folder / "e-mail.txt")
                mail = composer.mail(paper)
                path.write_text(f"Subject: {mail.subject}\n\n{mail.text}", "utf-8")
    for mistake in composer.templates.mistakes:
        complain(mistake)
    value = {"saved": list(map(str, saved)), "mistakes": composer.templates.mistakes}
    answer(in_json, value, f"Saved {', '.join(path.name for path in saved)} in {folder}.")
    raise typer.Exit(bool(composer.templates.mistakes))


@templates.command()
def copy(data: Data = None, in_json: Json = False) -> None:
    """Put the built-in templates in the data folder, to edit. Those already there are kept."""
    folder = load_installation(data).templates_folder
    written = [str(path) for path in copy_out(folder)]
    text = f"Copied {count(len(written), 'template')} to {folder / SUBFOLDER}."
    answer(in_json, {"copied": written}, f"{text} After editing: lendpoint receipts preview DIR")


@templates.command()
def check(data: Data = None, in_json: Json = False) -> None:
    """Look for mistakes in the library's own templates."""
    folder = load_installation(data).templates_folder
    found = ReceiptTemplates.load(folder)
    fine = f"No mistakes in {count(len(found.own), 'template')} in {folder / SUBFOLDER}."
    value = {"in_use": list(map(str, found.own)), "mistakes": found.mistakes}
    answer(in_json, value, "\n".join(found.mistakes) or fine)
    raise typer.Exit(bool(found.mistakes))


@contextmanager
def _composer(installation: Installation, language: str) -> Iterator[ReceiptComposer]:
    from kiosk.printing.receipts.composer import ReceiptComposer
    from kiosk.ui.application import start_qt
    from kiosk.ui.localisation import Languages

    start_qt(offscreen=True)  # for its fonts
    languages = Languages()  # held in a variable, or its translators would be freed
    languages.use(next((each for each in LANGUAGES if each == language), "en"))
    yield ReceiptComposer(
        installation.settings, ReceiptTemplates.load(installation.templates_folder), language
    )
