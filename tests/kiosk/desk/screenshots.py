"""python -m tests.kiosk.desk.screenshots FOLDER [--all] [--size WxH]

Saves the pictures that docs/desk.md shows, or with --all every page and dialog.
"""

import argparse
import re
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

from kiosk.window.application import start_qt
from tests.kiosk.desk.clerk import Clerk, installation
from tests.kiosk.desk.sample import stock
from tests.kiosk.desk.tour import tour
from tests.library import Library

IN_DOCS = {"Today": "today", "lent": "lend", "member Loans": "member"}


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("--all", action="store_true")
    parser.add_argument("--size", default="1280x720")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    start_qt(offscreen=True)
    with TemporaryDirectory() as folder, closing(Library(folder, "public")) as library:
        sample = stock(library)
        size = tuple(map(int, options.size.split("x")))
        clerk = Clerk(installation(library), lambda: library.now, size)
        for number, name in enumerate(tour(clerk, sample)):
            if options.all:
                file = f"{number:03}-{re.sub(r'[^a-z]+', '-', name.lower()).strip('-')}"
            elif name in IN_DOCS:
                file = f"desk-{IN_DOCS[name]}"
            else:
                continue
            clerk.window.grab().save(str(options.folder / f"{file}.png"))
        clerk.leave()


if __name__ == "__main__":
    main()
