"""Detects the encoding of a text file."""

import codecs
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from circulation.errors import WrongCallError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
# The likeliest first. Each has the accented letters of the languages that are saved in it.
_WESTERN = (
    *("àâæçéèêëîïôœùûüÿ", "äöüßé", "áéíñóúüºª", "áàâãçéêíóôõúºª", "àèéìíòóùú"),
    *("àçèéíïòóúü", "åäöéüš", "åæøéô", "áðéíóúýþæö", "äõöüšž"),
)
_LATIN_PAGES = {
    "cp1252": _WESTERN,
    "cp1250": ("ąćęłńóśźż", "áčďéěíňóřšťúůýž", "áäčďéíĺľňóôŕšťúýž", "áéíóöőúüű", "čćđšž", "ăâîşţ"),
    "cp1254": ("çğıİöşüâîû",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äõöüšž"),
    "mac_roman": _WESTERN,
    "cp850": _WESTERN,
}
_OTHER_PAGES = [
    *("cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "euc_kr", "cp950", "gb18030"),
    *("koi8_r", "cp866"),
]
_PUNCTUATION = set("’‘“”„–—…€£¥§©®°«»¿¡·•™×½\N{NO-BREAK SPACE}")
_WORD = re.compile(rb"[@-~\x80-\xff]+")
_SAMPLE_WORDS = 2000
_ASCII = b"\\u0041 +A- " + bytes(range(32, 127)).replace(b"\\", b"")


class DetectedEncoding(NamedTuple):
    """Names the encoding that was detected."""

    name: str
    #: If the encoding is a guess, some words as it decodes them, for a person to check.
    sample: str = ""


def known_encoding(name: str) -> str:
    """Checks that `--encoding` names a superset of ASCII, and returns its standard name."""
    try:
        extends_ascii = _ASCII.decode(name, "surrogateescape") == _ASCII.decode()
    except (LookupError, ValueError):
        extends_ascii = False
    if not extends_ascii:
        raise WrongCallError(
            f"--encoding: {name[:40]!r} does not fit. Give one such as utf-8, cp1252 or cp1250."
        )
    return codecs.lookup(name).name


def marked_encoding(head: bytes) -> str | None:
    """Returns the encoding that a byte-order mark shows, or that UTF-16's zero bytes show."""
    for mark, name in _MARKS:
        if head.startswith(mark):
            return name
    even, odd = head[0:200:2].count(0), head[1:200:2].count(0)
    if max(even, odd) > len(head[:200]) / 8 > 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def detect(chunks: Iterable[bytes]) -> DetectedEncoding | None:
    """Chooses UTF-8 unless most non-ASCII bytes contradict it. Returns None if nothing fits."""
    decoder = codecs.getincrementaldecoder("utf-8")("replace")
    good = bad = 0
    words: dict[bytes, None] = {}
    for chunk in chunks:
        text = decoder.decode(chunk)
        if text.isascii():
            continue
        wrong = text.count("\N{REPLACEMENT CHARACTER}") - chunk.count(b"\xef\xbf\xbd")
        bad += wrong
        good += len(text) - len(text.encode("ascii", "ignore")) - wrong
        if wrong and len(words) < _SAMPLE_WORDS:
            words.update((word[:200], None) for word in _WORD.findall(chunk) if not word.isascii())
    return DetectedEncoding("utf-8") if good >= bad else _code_page(list(words)[:_SAMPLE_WORDS])


def _code_page(words: list[bytes]) -> DetectedEncoding | None:
    # charset-normalizer tells scripts apart well, but not Latin code pages on a list of names.
    oddities: dict[str, float] = {
        page: sum(_is_odd(word.decode(page, "replace"), alphabets) for word in words)
        for page, alphabets in _LATIN_PAGES.items()
    }
    # Icelandic has these where Turkish has ş, ğ and ı, and has far fewer libraries.
    rare = sum(bool(re.search("[þðýÞÐÝ]", word.decode("latin-1"))) for word in words)
    oddities["cp1252"] += rare / 4
    name = min(oddities, key=oddities.__getitem__)
    if oddities[name] > len(words) / 3:
        from charset_normalizer import from_bytes  # slow to load, and rarely needed

        best = from_bytes(b" ".join(words), cp_isolation=_OTHER_PAGES).best()
        if best is None:
            return None
        name = best.encoding
    return DetectedEncoding(
        name, ", ".join(word.decode(name, "replace")[:30] for word in words[:3])
    )


def _is_odd(text: str, alphabets: Iterable[str]) -> bool:
    """Says whether no language of this code page would write these letters together."""
    if re.search(r"[^\W\d_][‘“”„€£¥§©®°¿¡•™×½][^\W\d_]", text):
        return True
    for word in "".join(" " if each in _PUNCTUATION else each for each in text).split():
        accented = [each for each in word if not each.isascii()]
        letters = {each if each == "İ" else each.lower() for each in accented}
        if not any(letters <= set(alphabet) for alphabet in alphabets):
            return True
        if len(accented) == len(word) > 2:
            return True
        capitals = [each for each in word[1:] if unicodedata.category(each) == "Lu"]
        if not word.replace("ß", "").isupper() and not "".join(capitals).isascii():
            return True
    return False
