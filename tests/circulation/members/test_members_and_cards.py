from dataclasses import replace
from datetime import date

import pytest
from stdnum import luhn

from circulation.operations.accounts import ListCopyLoans
from circulation.operations.cards import DestroyCard, IssueCard, ListCards, ReportCardLost
from circulation.operations.checking import Check
from circulation.operations.copies import Copy, SaveCopy
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.fines import ChargeForDamage, SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.members import (
    EndMembership,
    GetMember,
    ListMembers,
    Member,
    RemoveMember,
    RenewMembership,
    SaveMember,
)
from circulation.operations.suggestions import (
    DecideSuggestion,
    ListSuggestions,
    RemoveSuggestion,
    SaveSuggestion,
    Suggestion,
)
from tests.circulation.asking import account, holds, lend, outcome, signed_in, status, tried


def test_M1_a_lost_card_never_works_again_and_the_new_one_is_free(library):
    old = library.member()
    item = lend(library, old)
    library.do(ReportCardLost(old))
    assert tried(library, IssueCard(1, old)) == "duplicate"
    new = library.do(IssueCard(old)).barcode
    assert tried(library, Renew(old, item)) == "card_lost"
    assert tried(library, Renew(new, item)) == "2027-04-20"
    assert account(library, new).owed == 0


def test_M1_an_excluded_member_gets_no_card_though_the_job_has_not_run(new_library):
    library = new_library("research")
    card = library.member()
    lend(library, card)
    library.do(ReportCardLost(card))
    assert tried(library.at("2027-04-26"), IssueCard(1)) == "member_blocked"
    assert tried(library.at("2027-04-25"), IssueCard(1)) == "ok"


def test_M1_I5_I6_one_card_is_active_and_a_destroyed_number_is_never_used_again(library):
    card = library.member()
    assert tried(library, IssueCard(card)) == tried(library, DestroyCard(card)) == "card_active"
    library.do(ReportCardLost(card))
    library.do(DestroyCard(card))
    assert [each.state for each in library.do(ListCards(1))] == ["destroyed"]
    library.do(RemoveMember(1))
    assert tried(library, IssueCard(library.do(SaveMember(Member("Ben"))).id, card)) == "duplicate"


def test_M2_generated_barcodes_have_kind_department_serial_and_check_digit(library):
    law = library.do(SaveDepartment(Department("Law", "0234"))).id
    title = library.title()
    library.copy(title, barcode="3023400000002" + luhn.calc_check_digit("3023400000002"))
    card = library.do(IssueCard(library.do(SaveMember(Member("Ada", department_id=law))).id))
    owned, plain = (
        library.do(SaveCopy(Copy(title, owner_id=law))),
        library.do(SaveCopy(Copy(title))),
    )
    made = [card.barcode, owned.barcode, plain.barcode]
    assert [each[:13] for each in made] == ["2023400000001", "3023400000003", "3000000000004"]
    assert all(len(each) == 14 and luhn.is_valid(each) for each in made)


def test_M2_a_given_barcode_may_have_any_form_up_to_64_characters(library):
    title = library.title()
    for barcode in "0001", "A1234B", "Qa/7 Ω", "9" * 64:
        assert library.copy(title, barcode=barcode) == barcode
    assert library.copy(title, barcode="A30234000517861B") == "30234000517861"
    assert tried(library, SaveCopy(Copy(title, "9" * 65))) == "invalid"


def test_M3_a_member_who_has_left_can_only_return(library):
    card, wanted = library.member(), lend(library)
    item = lend(library, card)
    library.do(HoldCopy(card, wanted))
    library.do(Return(wanted))
    library.do(EndMembership(card))
    assert (holds(library, card), status(library, wanted)) == ([], "available")
    for request in (
        Checkout(card, wanted),
        Renew(card, item),
        HoldCopy(card, lend(library)),
        SaveSuggestion(card, Suggestion("Emma")),
        RenewMembership(card),
        IssueCard(card),
    ):
        assert tried(library, request) == "membership_expired"
    assert tried(library, Return(item)) == "ok"


def test_M3_removal_needs_no_loans_and_nothing_owed(library):
    card = library.member()
    item = lend(library, card)
    assert tried(library, RemoveMember(card)) == "in_use"
    library.do(Return(item))
    library.do(ChargeForDamage(1, 1))
    assert library.call(RemoveMember(card)).detail == "This member still owes 0.01."
    library.do(SettleFine(1, "waiver"))
    assert tried(library, RemoveMember(card)) == "ok"


@pytest.mark.only_on("sqlite")
def test_M3_removal_leaves_no_byte_of_them_in_the_stores_files(library):
    texts = ["phone", "address", "postcode", "city", "other_id", "message", "sex", "major", "rank"]
    details = {name: f"zyxw {name}" for name in (*texts, "accountable_person")}
    details |= {"email": "zyxw@example.org", "born": date(1961, 7, 13)}
    library.member("Before")
    card = library.member("Zyxw Reader", pin="4821", **details)
    library.member("After")
    kiosk, item = signed_in(library, card), library.copy()
    kiosk.call(Checkout(card, item))
    kiosk.call(Return(item))
    kiosk.call(SaveSuggestion(card, Suggestion("Emma", note="Ring zyxw")))
    library.do(SettleFine(library.do(ChargeForDamage(1, 5)).id, "waiver", note="Zyxw was ill"))
    library.do(SaveMember(replace(library.do(GetMember(card)), name="Zyxw Married")))

    def traces():
        stored = b"".join(path.read_bytes() for path in library.folder.iterdir()).lower()
        return [each for each in (b"zyxw", b"1961-07-13", b"argon2") if each in stored]

    assert len(traces()) == 3
    library.do(RemoveMember(card))
    assert traces() == []
    [loan] = library.do(ListCopyLoans(item))
    assert (loan.member_id, loan.lent_by, loan.closed_by) == (None, "member", "member")
    assert [each.name for each in library.do(ListMembers())] == ["After", "Before"]
    assert outcome(kiosk.call(Checkout(2, item))) == "not_found"
    assert library.do(Check()) == ()


def test_M3_someone_who_rejoins_is_a_new_member(library):
    card = library.member(email="ada@example.org")
    library.do(RemoveMember(card))
    assert tried(library, GetMember(card)) == "unknown_card"
    assert library.do(GetMember(library.member(email="ada@example.org"))).id == 2


@pytest.mark.parametrize(
    ("first", "second", "answer"),
    [
        ({"isbn": "0-306-40615-2"}, {"isbn": "9780306406157"}, "duplicate"),
        ({"call_number": "QA76 .K5"}, {"call_number": "QA76 .K5"}, "duplicate"),
        ({}, {}, "ok"),
    ],
)
def test_M5_a_purchase_is_suggested_once(library, first, second, answer):
    library.do(SaveSuggestion(library.member(), Suggestion("Emma", **first)))
    assert tried(library, SaveSuggestion(library.member(), Suggestion("Emma", **second))) == answer


def test_M5_a_member_changes_only_their_own_suggestion_and_only_until_it_is_decided(library):
    ada, ben = library.member(), library.member()
    hers, his = signed_in(library, ada), signed_in(library, ben)
    made = hers.call(SaveSuggestion(ada, Suggestion("Ema", decision="accepted")))
    assert (made.member_id, made.suggested, made.decision) == (1, date(2027, 3, 1), "")
    assert outcome(his.call(SaveSuggestion(ben, replace(made, title="Mine")))) == "not_allowed"
    assert outcome(his.call(ListSuggestions())) == "not_allowed"
    assert his.call(ListSuggestions(ben)) == ()
    hers.call(SaveSuggestion(ada, replace(made, title="Emma")))
    library.do(DecideSuggestion(made.id, "declined", "We have it."))
    assert outcome(hers.call(RemoveSuggestion(made.id))) == "not_allowed"
    assert [(s.title, s.reply) for s in hers.call(ListSuggestions(ada))] == [
        ("Emma", "We have it.")
    ]
    library.do(RemoveSuggestion(made.id))
    assert library.do(ListSuggestions()) == ()


def test_I6_a_birth_date_lies_in_the_past_and_a_registration_need_not(library):
    assert tried(library, SaveMember(Member("A", born=date(2027, 3, 1)))) == "invalid"
    soon = Member("A", born=date(2027, 2, 28), registered=date(2027, 9, 1))
    assert tried(library, SaveMember(soon)) == "ok"


def test_editing_a_member_resets_no_loan_debt_or_block(library):
    card = library.member()
    lend(library, card)
    before = account(library.at("2027-05-02"), card)
    library.do(SaveMember(Member("Ada King", "Professor", id=1, version=1)))
    after = replace(before, name="Ada King", member_class="faculty", loan_limit=60)
    assert account(library, card) == after
    assert library.do(GetMember(card)).registered == date(2027, 3, 1)


def test_members_are_found_by_the_start_of_any_word_of_their_name(library):
    for name in "Zoë Ångström", "Anna Zola", "Hannah Li":
        library.member(name)
    assert [each.name for each in library.do(ListMembers("ZO an"))] == ["Anna Zola", "Zoë Ångström"]
    assert [each.name for each in library.do(ListMembers(start=1, limit=1))] == ["Hannah Li"]
