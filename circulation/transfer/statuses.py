"""What other systems call a copy's status."""

from functools import lru_cache

from circulation.folding import fold
from circulation.terms import CopyStatus as Status

_WORDS = {
    Status.AVAILABLE: "in, onshelf, reshelving, checkedin, intransit, transit",
    Status.ON_LOAN: "out, checkedout, issued, lent, borrowed",
    Status.ON_HOLD_SHELF: "holds, onholdsshelf, onhold",
    Status.OPEN_RESERVE: "reserve, reserves",
    Status.CLOSED_RESERVE: "",
    Status.IN_REPAIR: "repair, bindery, binding, mending, damaged",
    Status.LIBRARY_USE_ONLY: "reference, ref, notforloan, noncirculating, noncirc, readingroom",
    Status.IN_PROCESSING: "inprocess, processing, cataloging, cataloguing, onorder, ordered",
    Status.MISSING: "trace",
    Status.LOST: "lostclaim, lostassum, lostpaid, lostandpaid, longoverdue, longovrdue",
    Status.WITHDRAWN: "discard, discarded, discardweed, weeded, deleted",
}
_STATUSES = {
    word: status
    for status, words in _WORDS.items()
    for word in (status.replace("_", ""), *words.split(", "))
    if word
}


@lru_cache(maxsize=1024)
def status_called(name: str) -> Status | None:
    """By Lendpoint's, Evergreen's or Symphony's name for it."""
    return _STATUSES.get(fold(name).replace(" ", ""))
