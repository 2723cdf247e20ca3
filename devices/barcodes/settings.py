"""The `barcodes` section of the settings: what the camera may read."""

import re
from typing import Annotated

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field

from devices.barcodes.codes import MATRIX, RETAIL, SYMBOLOGIES, Barcode


def listed(value: object) -> object:
    """One value, or several with commas, as an environment variable gives them."""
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
