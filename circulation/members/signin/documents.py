"""Reduces a driving licence's barcode to its issuer and number, and discards the rest."""

import re

from circulation.text.labels import LONGEST_BARCODE

#: Starts the label that stands for a licence.
LICENCE = "licence:"
_LONGEST_SCAN = 4096

# AAMVA: "@", three separators that scanners often alter, the file type, and the issuer's number.
_HEADER = re.compile(r"(?:\][A-Za-z][0-9A-Za-z])?@[\x00-\x20]{0,4}(?:ANSI ?|AAMVA)([0-9]{6})")
# The customer's number follows a separator, or else the header and the first subfile's type.
# The header never has three letters in a row, so "ENDAQ" within a name is not taken for it.
_NUMBER = re.compile(
    r"(?:[\x00-\x1f](?:DL|ID|EN)?|\A(?:(?![A-Z]{3})[ -~])*(?:DL|ID|EN))"
    r"DAQ([ -~]{1,40}?) *(?:[\x00-\x1f]|$)"
)


def reduce_licence(label: str) -> str:
    """Gives a licence as a short label of its issuer and number, and any other label as it is."""
    header = _HEADER.match(label)
    if header is None:
        return label
    # Looked for, because issuers get the subfiles' offsets wrong.
    found = _NUMBER.search(label[header.end() : _LONGEST_SCAN])
    number = re.sub(r"[^0-9A-Z*]", "", found[1].upper()) if found else ""
    return f"{LICENCE}{header[1]}:{number}"[:LONGEST_BARCODE] if number else LICENCE


def is_licence(label: str) -> bool:
    """Tells whether a reduced label stands for a licence."""
    return label.startswith(LICENCE)
