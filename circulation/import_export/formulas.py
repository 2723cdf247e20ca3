"""Keeps a cell that begins like a formula from being run by a spreadsheet."""

import re

# An apostrophe already before such a start gets another, so that removing one is always right.
# One before digits is how people keep a number's leading zeros.
_GUARDED = re.compile(r"'*[=+\-@\t\r＝＋－＠]|'+[0-9]+\Z")
_AS_TEXT = re.compile(r"""'([0-9]+)|="([0-9A-Za-z -]*)["]""")


def guarded(cell: str) -> str:
    """Puts an apostrophe before a cell that a spreadsheet would run as a formula."""
    return f"'{cell}" if _GUARDED.match(cell) else cell


def unguarded(cell: str) -> str:
    """Undoes `guarded`, and the ways in which other programs mark a number as text."""
    if cell[:1] not in ("'", "="):
        return cell
    if cell[0] == "'" and _GUARDED.match(cell, 1):
        return cell[1:]
    found = _AS_TEXT.fullmatch(cell)
    return found[1] or found[2] if found else cell
