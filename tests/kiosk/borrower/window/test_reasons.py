"""Every refusal has words. A failure here names the codes that still need a row."""

import pytest

from circulation.refusals import Block, Code, Refusal
from circulation.terms import BlockReason
from circulation.text.refusal_wording import BLOCK_WORDING, WORDING, word_refusal
from kiosk.borrower.visit.results import Task
from kiosk.borrower.window.words.reasons import RefusalWords
from kiosk.ui.localisation import Formats


def test_staff_have_words_for_every_refusal_and_block():
    assert [code for code in Code if code not in WORDING] == []
    assert [reason for reason in BlockReason if reason not in BLOCK_WORDING] == []
    assert [code for code in Code if not word_refusal(Refusal(code)).strip().endswith(".")] == []


def test_borrowers_have_words_for_every_refusal_that_is_not_for_staff_only(qapp):
    worded = {key if isinstance(key, Code) else key[0] for key in RefusalWords(Formats()).table}
    assert {code for code in Code if not WORDING[code].staff_only} == worded


@pytest.mark.parametrize(
    ("refusal", "task", "words"),
    [
        (Refusal(Code.LOCKED_OUT), Task.OTHER, "This card is locked"),
        (Refusal(Code.LOCKED_OUT, field="eye"), Task.OTHER, "Wait a little"),
        (Refusal(Code.WRONG_PIN, limit=0), Task.OTHER, "This card is locked"),
        (Refusal(Code.WRONG_PIN, limit=1), Task.OTHER, "one more try"),
        (Refusal(Code.ITEM_UNAVAILABLE), Task.HOLD, "No copy can be lent"),
        (Refusal(Code.LIMIT_REACHED, limit=5), Task.BORROW, "your limit of 5"),
        (Refusal(Code.MEMBER_BLOCKED, blocks=(Block(BlockReason.OVERDUE),)), Task.BORROW, "Return"),
        (Refusal(Code.LAST_ADMIN), Task.OTHER, "Please ask at the desk."),
    ],
)
def test_the_closest_row_is_used(qapp, refusal, task, words):
    assert words in " ".join(RefusalWords(Formats()).explain(refusal, task))
