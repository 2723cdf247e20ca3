"""A barcode as black rectangles, on a grid of printer's dots so that every bar keeps its width."""

import re
from collections.abc import Collection
from itertools import groupby

import numpy as np
import zxingcpp
from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter, QPainterPath

from circulation.errors import LendpointError
from circulation.text import labels

#: What each can hold. Codabar's start and stop letters are added where the barcode has none.
_HOLDS = {
    "Code 128": re.compile(r"[ -~]+"),
    "Codabar": re.compile(r"[0-9$:/.+-]{3,}|[A-D][0-9$:/.+-]{3,}[A-D]"),
    "Code 39": re.compile(r"[0-9A-Z .-]+"),
    "QR Code": re.compile(r".+"),
}
SYMBOLOGIES = tuple(_HOLDS)
USUAL = SYMBOLOGIES[0]

# In dots, at 600 an inch: from 0.42 mm to 0.17 mm. Even ones suit a 300 dpi printer too.
_BAR_WIDTHS = 10, 8, 6, 5, 4
_CELL_WIDTHS = range(18, 5, -2)
# In modules, on each side.
_BARS_QUIET, _CELLS_QUIET = 10, 2


def usual_among(accepted: Collection[str]) -> str:
    """Picks a symbology that the library's cameras accept, where its settings name some."""
    return next((each for each in SYMBOLOGIES if each in accepted), USUAL)


def draw_symbol(painter: QPainter, room: QRect, barcode: str, symbology: str) -> None:
    """Draws a barcode as large as `room` allows. Raises LendpointError if it would not scan."""
    modules = _modules(barcode, symbology)
    across = len(modules[0])
    if len(modules) == 1:
        sizes = [n for n in _BAR_WIDTHS if n * (across + 2 * _BARS_QUIET) <= room.width()]
    else:
        sizes = [n for n in _CELL_WIDTHS if n * (across + 2 * _CELLS_QUIET) <= room.height()]
    if not sizes:
        raise LendpointError(
            f"The barcode {barcode} would be too fine to scan on this stock, in {symbology}."
            " Choose a larger stock or another symbology."
        )
    width = sizes[0]
    height = room.height() if len(modules) == 1 else width
    left = (room.left() + (room.width() - across * width) // 2) // 2 * 2
    top = room.top() + (room.height() - len(modules) * height) // 2
    # One path, or a viewer would show seams between a square code's rows.
    path = QPainterPath()
    for number, row in enumerate(modules):
        x = left
        for dark, run in groupby(row):
            length = len(list(run)) * width
            if dark:
                path.addRect(x, top + number * height, length, height)
            x += length
    painter.fillPath(path, Qt.GlobalColor.black)


def _modules(barcode: str, symbology: str) -> list[list[bool]]:
    """Encodes a barcode as rows of cells, in which True is dark. Bars have one row."""
    if symbology not in _HOLDS:
        raise LendpointError(f"The symbology should be one of {', '.join(SYMBOLOGIES)}.")
    if barcode not in labels.readings(barcode):
        raise LendpointError(f"{barcode[: labels.LONGEST_BARCODE]!r} is not a barcode.")
    if not _HOLDS[symbology].fullmatch(barcode):
        able = next(name for name, holds in _HOLDS.items() if holds.fullmatch(barcode))
        raise LendpointError(f"{symbology} cannot hold the barcode {barcode}. Choose {able}.")
    text = f"A{barcode}B" if symbology == "Codabar" and not barcode[0].isalpha() else barcode
    # Unless it is told, a reader guesses the encoding.
    told = {} if text.isascii() else {"eci": "UTF-8"}
    kind = getattr(zxingcpp.BarcodeFormat, symbology.replace(" ", ""))
    code = zxingcpp.create_barcode(text, kind, **told)
    dark = np.asarray(zxingcpp.write_barcode_to_image(code, scale=1, add_quiet_zones=False)) < 128
    rows: list[list[bool]] = (dark if symbology == "QR Code" else dark[:1]).tolist()
    return rows
