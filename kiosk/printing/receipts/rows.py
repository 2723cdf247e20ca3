"""A receipt with its words filled in, and not yet fitted to paper or to an e-mail."""

import re
import unicodedata
from dataclasses import dataclass, field
from enum import Enum, auto

STYLES = ("centre", "bold", "large", "small", "heading", "banner")
_RIGHT_TO_LEFT = ("R", "AL")
_MAIL_RULE = "-" * 32


@dataclass(frozen=True)
class ReceiptRow:
    """One line of a receipt."""

    text: str = field(repr=False)
    #: At the other end of the line.
    beside: str = field(default="", repr=False)
    styles: frozenset[str] = frozenset()


class Break(Enum):
    """A gap or a rule between the rows of a receipt."""

    GAP = auto()
    #: Between two entries of a list.
    SMALL_GAP = auto()
    RULE = auto()


Rows = list[ReceiptRow | Break]


def plain(text: str, longest: int = 300) -> str:
    """Makes outside text one line, with nothing in it that a printer or mail program would obey."""
    cut = len(text) > 4 * longest
    text = re.sub("[\u202a-\u202e\ufeff]", "", unicodedata.normalize("NFC", text[: 4 * longest]))
    text = re.sub("[\x00-\x20\x7f-\x9f\u2028\u2029\ud800-\udfff]+", " ", text).strip()
    return f"{text[: longest - 1].rstrip()}…" if cut or len(text) > longest else text


def isolated(text: str) -> str:
    """Marks text so that an English title keeps its order in an Arabic line, and the reverse."""
    return f"\N{FIRST STRONG ISOLATE}{text}\N{POP DIRECTIONAL ISOLATE}" if text else ""


def unmarked(text: str) -> str:
    """Removes the marks that `isolated` adds."""
    return re.sub("[\u2066-\u2069]", "", text)


def has_right_to_left(text: str) -> bool:
    return any(unicodedata.bidirectional(each) in _RIGHT_TO_LEFT for each in text)


def as_mail(rows: Rows, *, right_to_left: bool) -> str:
    lines = []
    for row in rows:
        if isinstance(row, Break):
            lines.append(_MAIL_RULE if row is Break.RULE else "")
            continue
        line = ": ".join(filter(None, (row.text, row.beside)))
        if right_to_left:
            line = f"\N{RIGHT-TO-LEFT MARK}{line}"
        lines.append(line if has_right_to_left(line) else unmarked(line))
        if row.styles & {"heading", "banner"}:
            lines.append(_MAIL_RULE.replace("-", "=") if "banner" in row.styles else _MAIL_RULE)
    return "\n".join(lines) + "\n"
