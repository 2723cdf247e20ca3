"""What was read, and how far its symbology can be trusted."""

from dataclasses import dataclass, field

RETAIL = ("EAN-13", "EAN-8", "UPC-A", "UPC-E")
UNCHECKED = ("Codabar", "Code 39", "ITF")
"""These need no check character, so a misread one looks sound."""
CHECKED = ("Code 93", "Code 128", "Telepen")
MATRIX = ("QR Code", "PDF417", "Data Matrix", "Aztec")
"""Two-dimensional, with error correction."""
SYMBOLOGIES = UNCHECKED + CHECKED + RETAIL + MATRIX


@dataclass(frozen=True)
class Code:
    text: str = field(repr=False)
    """The data as encoded. Codabar keeps its start and stop letters."""
    symbology: str

    @property
    def length(self) -> int:
        """As printed under the bars."""
        return len(self.text) - (2 if self.symbology == "Codabar" else 0)
