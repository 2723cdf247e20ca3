"""python -m tests.screenshots FOLDER [--all]

Saves the pictures that the docs show, or with --all every screen at every size.
"""

import argparse
import re
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from tempfile import TemporaryDirectory

from PIL import Image
from PySide6.QtCore import Qt

from devices.printer.paper import picture_of
from kiosk.desk.window import open_desk
from kiosk.installation.settings import Settings
from kiosk.printing.receipts.composer import ReceiptComposer
from kiosk.printing.receipts.papers import samples
from kiosk.printing.receipts.templates import ReceiptTemplates
from kiosk.ui.application import start_qt
from kiosk.ui.preferences import Aid, Preferences
from tests.end_to_end.tour import SIZES, TODAY, tour
from tests.kiosk.desk import tour as desk
from tests.kiosk.desk.clerk import Clerk, installation
from tests.kiosk.desk.sample import stock
from tests.kiosk.technician.tour import diagnostics_tour, wizard_tour
from tests.library import Library

DOCS = Path(__file__).parents[1] / "docs"
#: Stops of the tour that are also shown as someone else would have them.
OTHERWISE = {
    "borrowed": ("arabic-large", Preferences("ar", frozenset({Aid.LARGE_TEXT}))),
    "pin": ("low-reach", Preferences("es", frozenset({Aid.LOW_REACH, Aid.HIGH_CONTRAST}))),
}


def borrowers(folder, size):
    for name, bench in tour(folder, size):
        yield name, bench.frame
        if name in OTHERWISE:
            (name, preferences), screens = OTHERWISE[name], bench.station.screens
            view = screens.view
            screens.draw(replace(view, preferences=preferences))
            yield name, bench.frame
            screens.draw(view)


def technicians(folder, size):
    with closing(Library(folder / "library")) as library:
        yield from diagnostics_tour(library, size)
    yield from wizard_tour(folder, size)


def librarians(folder, size):
    with closing(Library(folder, "public")) as library:
        sample = stock(library)
        clerk = Clerk(open_desk(installation(library), lambda: library.now), size)
        for name in desk.tour(clerk, sample):
            yield f"desk-{re.sub(r'[^a-z]+', '-', name.lower()).strip('-')}", clerk.window
        clerk.leave()


def receipts(folder):
    """Two columns of paper."""
    settings = Settings(library={"name": "Riverside Library", "timezone": "UTC"})
    composer, width = (
        ReceiptComposer(settings, ReceiptTemplates.load(folder), "en"),
        settings.printer.width,
    )
    papers = {
        name: picture_of(composer.draft(paper).page(), width)
        for name, paper in samples(TODAY, "en").items()
    }
    visit, hold, payment, gap = papers["visit"], papers["hold"], papers["payment"], 32
    height = max(visit.height, hold.height + gap + payment.height)
    sheet = Image.new("L", (2 * visit.width + 3 * gap, height + 2 * gap), 224)
    sheet.paste(visit, (gap, gap))
    sheet.paste(hold, (visit.width + 2 * gap, gap))
    sheet.paste(payment, (visit.width + 2 * gap, hold.height + 2 * gap))
    sheet.thumbnail((920, 920))
    sheet.save(folder / "receipts.png")


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    start_qt(offscreen=True)
    pages = "".join(page.read_text() for page in DOCS.glob("*.md"))
    wanted = set(re.findall(r"images/([\w-]+)\.png", pages)) - {"receipts"}
    receipts(options.folder)
    for user, sizes in (borrowers, SIZES), (technicians, SIZES), (librarians, [(1280, 720)]):
        for width, height in sizes if options.all else sizes[:1]:
            with TemporaryDirectory() as folder:
                for number, (name, window) in enumerate(user(Path(folder), (width, height))):
                    if options.all:
                        file = f"{user.__name__}-{width}x{height}-{number:03}-{name}.png"
                        window.grab().save(str(options.folder / file))
                    elif name in wanted:
                        wanted.remove(name)
                        smooth = Qt.TransformationMode.SmoothTransformation
                        shot = window.grab().scaledToWidth(1280, smooth)
                        shot.save(str(options.folder / f"{name}.png"))
    assert options.all or not wanted, f"No screen is called {', '.join(wanted)}."


if __name__ == "__main__":
    main()
