"""Explains to staff why something was not done, and what to do next."""

import re

from backend_client.http import OutageError, RevokedError, SessionEndedError
from circulation.refusals import Block, Refusal
from circulation.text.refusal_wording import WORDING, word_blocks, word_refusal
from kiosk.desk import wording
from kiosk.desk.calls import refusal_in
from kiosk.ui.worker import cause_of

#: The engine writes for any caller. These put its commonest sentences in a librarian's words.
_PLAINER = (
    (r"^[a-z_0-9.]+: ", ""),
    (r"^String should have at least 1 character$", "This cannot be empty"),
    (r"^String should match pattern '\^\[0-9\]\{4\}\$'$", "It should be four digits"),
    (r"^(String |Tuple |Value )?should", "It should"),
    (r" after validation, not \d+", ""),
    (r"greater than or equal to", "at least"),
    (r"less than or equal to", "at most"),
    (r"^There is no number \d+ in .*", "It is no longer there. Someone may have removed it"),
    (r"\b([a-z]+)_([a-z]+)\b", r"\1 \2"),
)


def explain(error: Exception, *, reading: bool = False) -> str:
    """Words an error for staff. `reading` says that the failed job changed nothing."""
    if refusal := refusal_in(error):
        return refusal_words(refusal)
    if isinstance(error, OutageError):
        if reading:
            return "The server is away. This will show when it is back."
        if error.maybe_applied:
            return "The server is away, and may not have done this. It is safe to try again."
        return "The server is away, so nothing was done. Try again when it is back."
    if isinstance(error, SessionEndedError):
        return "Your sign-on had ended, so nothing was done. Try again."
    if isinstance(error, RevokedError):
        return "The server does not know this desk’s token. An admin must register the desk again."
    return cause_of(error)


def refusal_words(refusal: Refusal) -> str:
    if text := refusal.detail:
        if "\n" in text:  # a policy's mistakes, by their keys
            return text
        for pattern, plainer in _PLAINER:
            text = re.sub(pattern, plainer, text)
        return text if text.endswith(".") else f"{text}."
    due = f"It is due {wording.day(refusal.due)}." if refusal.due else ""
    parts = word_refusal(refusal, wording.day, wording.term), WORDING[refusal.code].at_the_desk, due
    return " ".join(filter(None, parts)).replace("'", "’")


def block_words(blocks: tuple[Block, ...]) -> str:
    return word_blocks(blocks, wording.day)
