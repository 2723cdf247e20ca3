"""Takes a catalogue card's punctuation off text that borrowers will read."""

import re

from circulation.transfer.marc.record import subfields
from circulation.transfer.values import one_line

_TRAILING = " /:;,=+"
_ABBREVIATION = re.compile(
    "al|arr|aufl|augm|ausg|bros|cie|co|corp|corr|dept|dr|[eé]ds?|enl|etc|inc|jr|ltd|mrs?|ms"
    r"|op|pub|rev|sr|st|univ|vols?|\w",
    re.IGNORECASE,
)
_LAST_WORD = re.compile(r"(?<![\w'’])[^\W\d_]{1,4}$")
_NON_FILING = re.compile(r"<<([^<>]{1,20})>>")


def bare(text: str) -> str:
    """Without the mark that led to the next part. An initial or "Jr." keeps its stop."""
    text = one_line(text).rstrip(_TRAILING)
    if text.endswith(".") and not text.endswith("..."):
        word = _LAST_WORD.search(text, max(len(text) - 5, 0), len(text) - 1)
        if not word or not _ABBREVIATION.fullmatch(word[0]):
            text = text[:-1].rstrip(_TRAILING)
    if text.endswith("--"):
        return bare(text.rstrip("- "))
    return text


def title(field: str) -> str:
    """The title proper, its part and its subtitle, from a 245."""
    text = mark = ""
    for part in subfields(field):
        code, said = part[:1], part[1:].strip()
        if code in ("a", "b", "n", "p") or (code in ("k", "f") and not text):
            if said[:1] in ("=", ":", ";"):
                mark, said = said[0], said[1:]
            if words := bare(said):
                text = f"{text}{_between(text, mark, code)}{words}" if text else words
        mark = said[-1:]
    if "<<" in text:
        text = _NON_FILING.sub(r"\1", text)
    if text.startswith("[") and text.find("]") == len(text) - 1:  # supplied by the cataloguer
        text = bare(text[1:-1])
    return text.replace(" : ", ": ").replace(" ; ", "; ")


def name(field: str, *, of_person: bool) -> str:
    """A heading without its dates and roles: "Evans, Bill", "Canada. Statistics Canada"."""
    parts = subfields(field)
    if len(parts) == 1:
        return bare(parts[0][1:]).replace(";", ",") if parts[0][:1] == "a" else ""
    text = ""
    for part in parts:
        code = part[:1]
        if code == "t":
            break
        if (code in ("a", "b") or (code == "c" and of_person)) and (words := bare(part[1:])):
            if not text:
                text = words
            elif of_person:
                text += f", {words}" if code == "c" and words[0] != "(" else f" {words}"
            else:
                text += f" {words}" if text.endswith(".") else f". {words}"
    return text.replace(";", ",")  # in a table, a semicolon parts two names


def _between(text: str, mark: str, code: str) -> str:
    if mark == "=":
        return " = "
    if mark in (";", ","):
        return f"{mark} "
    if code == "b":
        return " " if text[-1] in "?!" else ": "
    return " " if text[-1] in ".?!" else ". "
