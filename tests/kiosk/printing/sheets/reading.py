"""A PDF as a printer and then the kiosk's camera would see it."""

import subprocess

import cv2

from circulation.text import labels
from devices.barcodes.codes import BarcodeSettings
from devices.barcodes.reader import BarcodeReader

_DOTS_A_MM = 300 / 25.4


def places(pdf, stock):
    """A picture of each place on each sheet."""
    subprocess.run(["pdftoppm", "-r", "300", "-gray", pdf, pdf.with_suffix("")], check=True)
    for path in sorted(pdf.parent.glob(f"{pdf.stem}-*.pgm")):
        sheet = cv2.imread(str(path), cv2.IMREAD_GRAYSCALE)
        path.unlink()
        for dots, length in zip(sheet.shape, stock.paper[:0:-1], strict=True):
            assert abs(dots / _DOTS_A_MM - length) < 0.3
        for place in range(stock.per_sheet):
            left, top = (round(each * _DOTS_A_MM) for each in stock.corner(place))
            width, height = round(stock.width * _DOTS_A_MM), round(stock.height * _DOTS_A_MM)
            yield sheet[top : top + height, left : left + width]


def read(place):
    """The symbology and the readings of its one barcode, or None if it is blank."""
    if place.min() == 255:
        return None
    edge = round(0.7 * _DOTS_A_MM)
    assert (place[edge:-edge, edge:-edge] < 255).sum() == (place < 255).sum(), "ink at an edge"
    [code] = BarcodeReader(BarcodeSettings()).read(place)
    return code.symbology, labels.readings(code.text)


def text_of(pdf):
    return subprocess.run(["pdftotext", pdf, "-"], capture_output=True, text=True).stdout
