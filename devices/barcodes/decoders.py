"""Wraps zxing-cpp and ZBar, so that they answer in the same terms."""

import re
from dataclasses import dataclass
from types import ModuleType
from typing import cast

import numpy as np
import zxingcpp
from numpy.typing import NDArray
from zxingcpp import BarcodeFormat as Format

from devices.barcodes.codes import Barcode
from devices.pictures import Picture

NO_ZBAR = (
    "ZBar is missing, so the camera reads fewer barcodes, with zxing-cpp alone. "
    "Install it: sudo apt install libzbar0"
)

_ZXING_LINEAR = {
    Format.Codabar: "Codabar",
    # Not Code39 as a whole, which would rewrite some labels as Italian or German medicine numbers.
    Format.Code39Std: "Code 39",
    Format.Code39Ext: "Code 39",
    Format.Code93: "Code 93",
    Format.Code128: "Code 128",
    Format.ITF: "ITF",
    Format.Telepen: "Telepen",
    Format.EAN13: "EAN-13",
    Format.EAN8: "EAN-8",
    Format.UPCE: "UPC-E",
}
_ZXING_MATRIX = {
    Format.QRCode: "QR Code",
    Format.PDF417: "PDF417",
    Format.DataMatrix: "Data Matrix",
    Format.AztecCode: "Aztec",
}
_ZXING = _ZXING_LINEAR | _ZXING_MATRIX | {Format.Code39: "Code 39", Format.Aztec: "Aztec"}
_ZBAR_LINEAR = {
    "CODABAR": "Codabar",
    "CODE39": "Code 39",
    "CODE93": "Code 93",
    "CODE128": "Code 128",
    "I25": "ITF",
    "EAN13": "EAN-13",
    "EAN8": "EAN-8",
    "UPCE": "UPC-E",
}
_FULL_ASCII = re.compile(r"[$%/+][A-Z]")


@dataclass(frozen=True)
class Crossing:
    """A code that one line passed through, between these columns."""

    code: Barcode
    ends: tuple[int, int]


@dataclass(frozen=True)
class LocatedBarcode:
    """A barcode, and its corners in the picture."""

    code: Barcode
    corners: NDArray[np.float64]


class Decoders:
    """Calls zxing-cpp, and ZBar too if it is installed."""

    def __init__(self) -> None:
        self._zbar = _load_zbar()
        self.warning = "" if self._zbar else NO_ZBAR
        self._linear = zxingcpp.BarcodeFormats(list(_ZXING_LINEAR))
        self._matrix = zxingcpp.BarcodeFormats(list(_ZXING_MATRIX))

    def along(self, line: Picture, with_zbar: bool) -> list[Crossing]:
        """Decodes one row of pixels, in which black is below 128, with each decoder."""
        rows = line[None].repeat(4, 0)  # each wants to see a code in more rows than one
        found = []
        for result in zxingcpp.read_barcodes(
            rows[:2],
            self._linear,
            try_rotate=False,
            try_downscale=False,
            try_invert=False,
            text_mode=zxingcpp.TextMode.Plain,
            binarizer=zxingcpp.Binarizer.FixedThreshold,
        ):
            ends = result.position.top_left.x, result.position.top_right.x
            found.append(Crossing(_code(result), (min(ends), max(ends))))
        # ZBar knows neither Code 128's upper half nor Code 39's full ASCII.
        if with_zbar and self._zbar and all(crossing.code.text.isascii() for crossing in found):
            symbols = [self._zbar.ZBarSymbol[name] for name in _ZBAR_LINEAR]
            for symbol in self._zbar.decode((rows.tobytes(), len(line), 4), symbols):
                text, box = symbol.data.decode("latin-1"), symbol.rect
                if symbol.type != "CODE39" or not _FULL_ASCII.search(text):
                    code = _as_printed(text, _ZBAR_LINEAR[symbol.type])
                    found.append(Crossing(code, (box.left, box.left + box.width)))
        return found

    def linear(self, picture: Picture) -> list[LocatedBarcode]:
        """Finds level and upright linear codes. Some are misread, so use only their places."""
        return _zxing(picture, self._linear, try_invert=False)

    def matrix(self, picture: Picture) -> list[LocatedBarcode]:
        return _zxing(picture, self._matrix, try_invert=True)

    def qr_by_zbar(self, picture: Picture) -> list[Barcode]:
        if not self._zbar:
            return []
        symbols = self._zbar.decode(picture, [self._zbar.ZBarSymbol.QRCODE])
        # Beyond ASCII it guesses the character set, often wrongly.
        return [Barcode(each.data.decode(), "QR Code") for each in symbols if each.data.isascii()]


def _load_zbar() -> ModuleType | None:
    try:
        import pyzbar.pyzbar
    except (ImportError, OSError):
        return None
    module: ModuleType = pyzbar.pyzbar
    return module


def _zxing(
    picture: Picture, formats: zxingcpp.BarcodeFormats, try_invert: bool
) -> list[LocatedBarcode]:
    try:
        results = zxingcpp.read_barcodes(
            picture, formats, try_invert=try_invert, text_mode=zxingcpp.TextMode.Plain
        )
    except (ValueError, IndexError, RuntimeError):  # it throws on some garbled symbols
        return []
    found = []
    for result in filter(_has_checks_to_spare, results):
        place = result.position
        corners = place.top_left, place.top_right, place.bottom_right, place.bottom_left
        found.append(LocatedBarcode(_code(result), np.array([(p.x, p.y) for p in corners], float)))
    return found


def _has_checks_to_spare(result: zxingcpp.Barcode) -> bool:
    """Rejects a PDF417 that used up its error correction, since it may be repaired to anything."""
    return result.symbology != Format.PDF417 or float(_extra(result).get("UEC", 1)) > 0.2


def _extra(result: zxingcpp.Barcode) -> dict[str, str]:
    return cast(dict[str, str], result.extra or {})


def _code(result: zxingcpp.Barcode) -> Barcode:
    symbology = _ZXING.get(result.format) or _ZXING[result.symbology]
    return _as_printed(_extra(result)["UPCE"] if symbology == "UPC-E" else result.text, symbology)


def _as_printed(text: str, symbology: str) -> Barcode:
    if symbology == "EAN-13" and text.startswith("0"):
        return Barcode(text[1:], "UPC-A")
    return Barcode(text, symbology)
