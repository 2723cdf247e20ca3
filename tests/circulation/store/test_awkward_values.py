"""Values that one database takes and another may not."""

import random
from dataclasses import replace

import pytest

from circulation.engine import rows
from circulation.money import LARGEST_AMOUNT
from circulation.operations.accounts import GetAccount
from circulation.operations.copies import GetCopy
from circulation.operations.fines import ChargeForDamage
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import GetMember, ListMembers, Member, RemoveMember, SaveMember
from circulation.operations.search import ListByAuthor, ListBySubject, Search
from circulation.operations.signing_in import Identify, SignIn, SignOn
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.titles import GetTitle, SaveTitle, Title
from tests.circulation.asking import lend, outcome
from tests.circulation.plain_sql import dump


def test_a_nul_or_half_a_character_finds_nothing_and_is_never_stored(library):
    card, item = library.member(), library.copy()
    for text in "a\0b", "a\ud800b", "'\\\"{},%s $1 :* &":
        for request in (
            *(kind(text) for kind in (Return, GetCopy, GetMember, Identify, ListBySubject)),
            *(SignIn(text, "1234"), SignOn(text, text), Checkout(card, text), Checkout(text, item)),
        ):
            assert outcome(library.call(request)) != "ok", request
        for request in Search(f"q{text}"), ListByAuthor(text), ListMembers(f"q{text}"):
            answer = library.call(request)
            assert answer == () or answer.code == "invalid", request
    for text in "a\0b", "a\ud800b":
        for request in SaveMember(Member(text)), SaveTitle(Title("T", description=text)):
            assert outcome(library.call(request)) == "invalid"


@pytest.mark.parametrize("first", [0x4E00, 0xAC00, 0x20000], ids=["spaced", "one word", "4 bytes"])
def test_the_longest_names_are_kept_whole_and_found(library, first):
    chance = random.Random(1)
    name = "".join(chr(first + chance.randrange(11_000)) for _ in range(2000))
    about = library.do(SaveSubject(Subject(name[:500]))).id
    title = library.title(name, authors=(name[:500],), call_number=name[:500], subject_ids=(about,))
    library.member(name[:500])
    assert library.do(GetTitle(title)).name == name
    for request in Search(name[:10]), Search(name[:500]), ListByAuthor(name[:10]):
        assert [found.title_id for found in library.do(request)] == [title]


def test_what_is_owed_is_a_whole_number_even_past_32_bits(library):
    card = library.member()
    lend(library, card)
    for _ in range(2):
        library.do(ChargeForDamage(1, LARGEST_AMOUNT))
    owed = library.do(GetAccount(card)).owed
    assert (type(owed), owed) == (int, 2 * LARGEST_AMOUNT)


def test_I5_a_repeat_that_only_the_constraint_catches_is_a_duplicate(library, monkeypatch):
    library.member(email="ada@example.org")
    other = library.do(GetMember(library.member()))
    monkeypatch.setattr(rows, "must_be_unique", lambda *_: None)
    assert outcome(library.call(SaveMember(replace(other, email="ada@example.org")))) == "duplicate"


def test_M3_no_row_tells_of_a_removed_member(library):
    card = library.member("Zebedee Quill", email="quill@example.org", city="Quillton")
    library.do(Return(lend(library, card)))
    assert "quill" in repr(dump(library)).lower()
    library.do(RemoveMember(card))
    assert "quill" not in repr(dump(library)).lower()
