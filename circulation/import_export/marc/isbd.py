"""Takes ISBD punctuation, which is a catalogue card's, off text that borrowers will read."""

import re

from circulation.import_export.marc.record import subfields
from circulation.import_export.values import one_line

_TRAILING = " /:;,="
# An initial, or a word that is never written without its stop.
_ABBREVIATED = re.compile(
    r"(?:^|[ .,(-])(?:[A-Za-zÀ-ɏΑ-ӿ]|et al|arr|aufl|augm|ausg|bros|cie|co|corp|corr|dept|dr|enl"
    r"|(?-i:[eé]ds?)|etc|inc|jr|ltd|mrs?|op|pub|rev|sr|st|univ|vols?)\.$",
    re.IGNORECASE,
)
_NON_FILING = re.compile(r"<<([^<>]{1,20})>>")
# What was typed into the wrong subfield: the medium, who is responsible, and a person's dates.
_MEDIUM = re.compile(
    r" ?\[(?:electronic resource|sound recording|video ?recording|microform|music|kit|text)\]",
    re.IGNORECASE,
)
_RESPONSIBLE = re.compile(r" / \S+ \S.*")
_DATES = re.compile(r", (?:(?:b\. |d\. )?[0-9]{4}\??-?(?:[0-9]{4})?|[bd]\.?)$")


def bare(text: str) -> str:
    """Removes the mark that led to the next part. An initial or "Jr." keeps its stop."""
    text = one_line(text).rstrip(_TRAILING)
    if "--" in text[-4:]:  # led to the next area of the description
        text = text.rstrip("-. ")
    last = text[-1:]
    if last == "." and text[-3:] != "..." and not _ABBREVIATED.search(text, len(text) - 7):
        text = text[:-1].rstrip(_TRAILING)
    elif last == '"' and text[-2:-1] == ",":
        return f'{text[:-2]}"'
    return text


def unbracketed(text: str) -> str:
    """Removes the brackets around what a cataloguer supplied, even if only one is here."""
    text = bare(text)
    if "[" not in text and "]" not in text:
        return text
    if text.count("[") != text.count("]") or (text[0] == "[" and text.find("]") == len(text) - 1):
        return bare(text.replace("[", "").replace("]", ""))
    return text


def title(field: str) -> str:
    """Returns the title proper, its part and its subtitle, from a 245 field."""
    text = mark = ""
    for part in subfields(field):
        code, said = part[:1], part[1:].strip()
        if code in ("a", "b", "n", "p") or (code in ("k", "f") and not text):
            if said[:1] in ("=", ":", ";"):
                mark, said = said[0], said[1:]
            if words := unbracketed(_MEDIUM.sub("", said)) if "[" in said else bare(said):
                text = f"{text}{_between(text, mark, code)}{words}" if text else words
        mark = said[-1:]
    if "<<" in text:
        text = _NON_FILING.sub(r"\1", text)
    if " / " in text and "\x1fc" not in field:
        text = _RESPONSIBLE.sub("", text)
    if " :" in text:
        text = re.sub(r" :(?: |(?=\w))", ": ", text)
    return text.replace(" ; ", "; ")


def name(field: str, *, of_person: bool) -> str:
    """Returns a heading without dates and roles: "Evans, Bill", "Canada. Statistics Canada"."""
    text = ""
    for part in subfields(field):
        code = part[:1]
        if code == "t":
            break
        if (code in ("a", "b") or (code == "c" and of_person)) and (words := bare(part[1:])):
            if not text:
                text = _DATES.sub("", words) if of_person else words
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
