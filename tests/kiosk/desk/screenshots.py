"""python -m tests.kiosk.desk.screenshots FOLDER [--all] [--size WxH]

Saves the pictures that docs/desk.md shows, or with --all every page and dialog.
"""

import argparse
import re
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from kiosk.desk.opening import open_desk
from kiosk.window.application import start_qt
from tests.kiosk.desk.clerk import Clerk, installation
from tests.kiosk.desk.sample import stock
from tests.kiosk.desk.tour import tour
from tests.library import Library

IN_DOCS = {"Today": "today", "lent": "lend", "member Loans": "member"}


def save_pictures(folder, *, every=False, size=(1280, 720)):
    start_qt(offscreen=True)
    with TemporaryDirectory() as data, closing(Library(data, "public")) as library:
        sample = stock(library)
        clerk = Clerk(open_desk(installation(library), lambda: library.now), size)
        for number, name in enumerate(tour(clerk, sample)):
            if every:
                file = f"{number:03}-{re.sub(r'[^a-z]+', '-', name.lower()).strip('-')}"
            elif name in IN_DOCS:
                file = f"desk-{IN_DOCS[name]}"
            else:
                continue
            clerk.window.grab().save(str(folder / f"{file}.png"))
        clerk.leave()


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--size", default="1280x720")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    size = tuple(map(int, options.size.split("x")))
    save_pictures(options.folder, every=options.all, size=size)


if __name__ == "__main__":
    main()
