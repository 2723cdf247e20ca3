"""Defines a barcode that was read, the symbologies, and the settings that limit both."""

import re
from dataclasses import dataclass, field
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

RETAIL = ("EAN-13", "EAN-8", "UPC-A", "UPC-E")
UNCHECKED = ("Codabar", "Code 39", "ITF")
"""These need no check character, so a misread one looks sound."""
CHECKED = ("Code 93", "Code 128", "Telepen")
MAY_BE_PARTIAL = ("ITF", "EAN-8", "UPC-E")
"""A part of a longer code can pass for one of these."""
MATRIX = ("QR Code", "PDF417", "Data Matrix", "Aztec")
"""Two-dimensional, with error correction."""
SYMBOLOGIES = UNCHECKED + CHECKED + RETAIL + MATRIX


@dataclass(frozen=True)
class Barcode:
    """The text and symbology of one barcode."""

    text: str = field(repr=False)
    """The data as encoded. Codabar keeps its start and stop letters."""
    symbology: str

    @property
    def length(self) -> int:
        """The number of characters printed under the bars."""
        return len(self.text) - (2 if self.symbology == "Codabar" else 0)

    @property
    def is_publishers(self) -> bool:
        """An ISBN or other product number, or a link printed on the cover."""
        is_link = self.text.lower().startswith(("http:", "https:", "www."))
        return self.symbology in RETAIL or (self.symbology in MATRIX and is_link)


def listed(value: object) -> object:
    """Reads a list from one value, or from several with commas, as a variable gives them."""
    if isinstance(value, str):
        return [part.strip() for part in re.split(r'[][,"]', value) if part.strip()]
    return [value] if isinstance(value, int) else value


def _symbology(name: str) -> str:
    def plain(text: str) -> str:
        return re.sub(r"[ _-]|code$", "", text.lower())

    for known in SYMBOLOGIES:
        if plain(known) == plain(name):
            return known
    raise ValueError(f"should be among {', '.join(SYMBOLOGIES)}")


class BarcodeSettings(BaseModel):
    """The `barcodes` section of the settings, which says what the camera may read."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    symbologies: Annotated[
        tuple[Annotated[str, AfterValidator(_symbology)], ...], BeforeValidator(listed)
    ] = Field(
        default=(),
        max_length=32,
        description="The symbologies that the camera accepts. Empty means any.",
    )
    lengths: Annotated[tuple[Annotated[int, Field(ge=1, le=256)], ...], BeforeValidator(listed)] = (
        Field(
            default=(),
            max_length=256,
            description="The lengths that a label may have. Empty means any. "
            "EAN, UPC and two-dimensional codes may always have theirs.",
        )
    )

    def allows(self, code: Barcode) -> bool:
        if self.symbologies and code.symbology not in self.symbologies:
            return False
        return not self.lengths or code.length in self.lengths or code.symbology in RETAIL + MATRIX
