"""python -m tests.end_to_end.screenshots FOLDER [--all]

Saves the pictures that the docs show, or with --all every screen at every size.
"""

import argparse
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import Qt

from kiosk.window.application import start_qt
from tests.end_to_end.tour import SIZES, tour

IN_DOCS = {"welcome", "pin", "borrowed", "isbn", "choose", "summary-failed", "stranger"}


def main():
    parser = argparse.ArgumentParser()
    parser.add_argument("folder", type=Path)
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    start_qt(offscreen=True)
    for width, height in SIZES if options.all else SIZES[:1]:
        with TemporaryDirectory() as library:
            for number, (name, bench) in enumerate(tour(Path(library), (width, height))):
                shot = bench.frame.grab()
                if options.all:
                    shot.save(str(options.folder / f"{width}x{height}-{number:02}-{name}.png"))
                elif name in IN_DOCS:
                    shot = shot.scaledToWidth(1280, Qt.TransformationMode.SmoothTransformation)
                    shot.save(str(options.folder / f"{name}.png"))


if __name__ == "__main__":
    main()
