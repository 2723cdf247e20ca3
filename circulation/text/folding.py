"""Folds text for comparing, sorting and searching, by removing case, accents and punctuation."""

import unicodedata
from functools import lru_cache

# Marks that people leave out when they type: Latin, Greek and Cyrillic accents, Hebrew and
# Arabic vowels, and romanisation's ligature halves. Indic vowel signs are letters, and stay.
_OPTIONAL_MARKS = ((0x300, 0x36F), (0x591, 0x5C7), (0x64B, 0x65F), (0x670, 0x670), (0xFE20, 0xFE2F))
# Scripts written without spaces. Each character is indexed as a word of its own.
_UNSPACED = (
    (0xE00, 0xEFF),
    (0x1000, 0x109F),
    (0x1780, 0x17FF),
    (0x3040, 0x30FF),
    (0x3400, 0x9FFF),
    (0x20000, 0x323AF),
)
# Letters that Unicode does not take apart, and romanisation marks that are left out.
_PLAIN = {
    **{"ø": "o", "ł": "l", "đ": "d", "ð": "d", "æ": "ae", "œ": "oe", "ı": "i", "þ": "th"},
    **dict.fromkeys("ʹʺʻʼʾʿ\N{ARABIC TATWEEL}", ""),
}
_ASCII = {code: chr(code).lower() if chr(code).isalnum() else " " for code in range(128)}


def fold(text: str) -> str:
    """Gives the words of `text` in their plainest form, with one space between them."""
    if text.isascii():
        return " ".join(text.translate(_ASCII).split())
    plain = "".join(map(_fold_character, unicodedata.normalize("NFKC", text)))
    return " ".join(plain.split())


def same_name_key(text: str) -> str:
    """Gives a key that two names share if they differ only in letter case or spacing."""
    return " ".join(unicodedata.normalize("NFC", text).casefold().split())


@lru_cache(maxsize=8192)
def _fold_character(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Cf":
        return ""
    if category[0] not in "LNM":
        return " "
    if _within(character, _UNSPACED):
        return f" {character} "
    parts = unicodedata.normalize("NFD", character.casefold())
    kept = "".join(_PLAIN.get(part, part) for part in parts if not _within(part, _OPTIONAL_MARKS))
    return unicodedata.normalize("NFC", kept)


def _within(character: str, ranges: tuple[tuple[int, int], ...]) -> bool:
    return any(first <= ord(character) <= last for first, last in ranges)
