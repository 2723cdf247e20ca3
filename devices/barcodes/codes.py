"""What was read, and how far its symbology can be trusted."""

from dataclasses import dataclass, field

RETAIL = ("EAN-13", "EAN-8", "UPC-A", "UPC-E")
UNCHECKED = ("Codabar", "Code 39", "ITF")
"""These need no check character, so a misread one looks sound."""
CHECKED = ("Code 93", "Code 128", "Telepen")
HIDING = ("ITF", "EAN-8", "UPC-E")
"""A part of a longer code can pass for one of these."""
MATRIX = ("QR Code", "PDF417", "Data Matrix", "Aztec")
"""Two-dimensional, with error correction."""
SYMBOLOGIES = UNCHECKED + CHECKED + RETAIL + MATRIX


@dataclass(frozen=True)
class Barcode:
    text: str = field(repr=False)
    """The data as encoded. Codabar keeps its start and stop letters."""
    symbology: str

    @property
    def length(self) -> int:
        """As printed under the bars."""
        return len(self.text) - (2 if self.symbology == "Codabar" else 0)

    @property
    def is_publishers(self) -> bool:
        """An ISBN or other product number, or a link printed on the cover."""
        is_link = self.text.lower().startswith(("http:", "https:", "www."))
        return self.symbology in RETAIL or (self.symbology in MATRIX and is_link)
