"""Holds a MARC record, with as little structure as reading it needs."""

from typing import NamedTuple

#: Starts each subfield, and is followed by its code.
DELIMITER = "\x1f"


class MarcRecord(NamedTuple):
    """Holds one record's leader and fields as text."""

    #: Its place in the file, from 1.
    number: int
    leader: str
    #: By tag. A data field is its indicators and its subfields, as the binary format has them.
    fields: dict[str, list[str]]
    #: What went wrong in decoding it, as a sentence.
    flaw: str = ""

    def first(self, tag: str) -> str:
        found = self.fields.get(tag)
        return found[0] if found else ""


def subfield(field: str, code: str) -> str:
    """Returns the text of the first subfield with this code."""
    return field.partition(DELIMITER + code)[2].partition(DELIMITER)[0]


def subfields(field: str) -> list[str]:
    """Returns each subfield as its code followed by its text."""
    return field.split(DELIMITER)[1:]
