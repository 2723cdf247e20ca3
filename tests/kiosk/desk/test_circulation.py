"""Lending, returning, holds, fines and memberships."""

import json
from datetime import date
from unittest.mock import ANY

from circulation.operations.accounts import GetAccount
from circulation.operations.cards import ListCards
from circulation.operations.copies import GetCopy
from circulation.operations.departments import Department, SaveDepartment
from circulation.operations.lending import Checkout, Return
from circulation.operations.members import GetMember
from circulation.operations.signing_in import SignIn
from devices.sound import Cue
from tests.kiosk.desk.sample import add_staff
from tests.kiosk.printing.sheets.reading import text_of


def test_what_the_lending_page_refuses(admin, sample):
    cards, books = sample.cards, sample.books
    admin.key("F3")
    admin.scan(cards[1])
    assert admin.verdict == "May not borrow / Tomás Lindqvist / Owes more than the policy allows."
    admin.type("kenji\r")
    for label, verdict in (
        (books[0], "Lent"),
        (books[0], "Already theirs"),
        (books[7], "on the hold shelf for someone else"),
        (books[11], "This copy is in repair."),
        ("9780306406157", "That is the publisher’s ISBN."),
    ):
        admin.scan(label)
        assert verdict in admin.verdict
    assert admin.window.sound.played[-5:] == [Cue.OK, Cue.NOTICE, *[Cue.REFUSED] * 3]
    admin.type(f"{books[1][:-1]}\r")
    assert "No copy has this barcode." in admin.verdict
    admin.scan("21234000000018", books[1])
    assert admin.verdict.startswith("Scan the member’s card first")
    assert len(sample.library.do(GetAccount(cards[7])).loans) == 1


def test_the_longer_period_and_loans_by_first_author(new_library, open_desk):
    library = new_library("research")
    add_staff(library)
    ada, ben = library.member("Ada Lee"), library.member("Ben Roy")
    books = [
        library.copy(library.title(name, authors=(by,)))
        for name, by in (("One", "Zola"), ("Two", "Éluard"), ("Three", "Mann"))
    ]
    clerk = open_desk(library)
    clerk.sign_on("imogen")
    clerk.key("F3")
    clerk.scan(ada, books[0])
    clerk.pick(clerk.shell.page.period, "90 days")
    clerk.scan(books[1], ben, books[2])
    assert [loan.due for loan in library.do(GetAccount(ada)).loans] == [
        date(2027, 3, 22),
        date(2027, 5, 30),
    ]
    assert clerk.column("Due") == ["22 Mar 2027"], "the next member has the usual period again"
    clerk.act("Three", "Renew")
    clerk.save({"For": "90 days"}, "Renew")
    assert clerk.column("Due") == ["30 May 2027"]
    clerk.search("ada")
    assert clerk.column("Authors") == ["Zola", "Éluard"]
    clerk.pick(clerk.table.filters[0], "By first author")
    assert clerk.column("Authors") == ["Éluard", "Zola"]


def test_the_book_drop_another_departments_copy_and_the_printer(public, open_desk):
    for name in "Main", "Harbour":
        harbour = public.do(SaveDepartment(Department(name))).id
    card = public.member()
    books = public.copy("Dropped"), public.copy("Late"), public.copy("Theirs", lent_from_id=harbour)
    for book in books:
        public.do(Checkout(card, book))
    public.at("2027-03-26")
    clerk = open_desk(public, desk={"department": "Main"}, printer={"kind": "simulated"})
    clerk.sign_on("imogen")
    clerk.key("F4")
    clerk.press("Book drop…")
    clerk.save({"Returned on": "2027-03-27"}, "Back-date")
    assert clerk.marked == {"Returned on": "Give today or an earlier day."}
    clerk.save({"Returned on": "22 Mar 2027"}, "Back-date")
    clerk.scan(books[0], books[2])
    clerk.press("Back to today")
    clerk.scan(books[1], books[1])
    assert [(row[0], row[1], row[3], row[4]) for row in reversed(clerk.rows)] == [
        ("Returned", "Dropped", "", "Back on the shelf"),
        ("Returned", "Theirs", "", "Send it to Harbour"),
        ("Returned", "Late", "$1.00", "Back on the shelf"),
        ("Not on loan", "Late", "", "Back on the shelf"),
    ]
    clerk.scan(card)
    clerk.tab("Fines")
    clerk.act("Late", "Waive")
    clerk.save({"Amount": "0.40"}, "Waive")
    clerk.press("Print receipt")
    clerk.until(lambda: clerk.toast == "The receipt was printed.")
    slip, receipt = (each.text for each in clerk.window.print_service.printer.printed)
    assert "Harbour" in slip
    assert "0.40" in receipt
    assert clerk.column("State") == ["$0.60 to pay"]


def test_holds_renewals_damage_and_a_found_copy(admin, sample):
    cards, books, library = sample.cards, sample.books, sample.library
    admin.press("Holds to clear")
    assert admin.column("Was for") == ["Henrik Osei"]
    admin.act("Henrik", "It is cleared")
    assert admin.rows == []
    admin.tab("Holds")
    admin.act("Jonah", "Cancel hold")
    admin.press("Cancel hold")
    admin.press("Place a hold")
    admin.scan(cards[7])
    admin.save({"On": "nine kinds"}, "Place hold")
    assert "A copy is on the shelf, so no hold is needed." in admin.text
    admin.save({"On": "cartographer"}, "Place hold")
    assert admin.column("Member") == ["Maya Okonkwo", "Kenji Marsh"]

    admin.tab("On loan")
    admin.act("Beekeeper", "Renew")
    assert admin.toast.endswith("Due Saturday 27 March 2027.")
    admin.act("Beekeeper", "Renew")
    assert admin.toast.startswith("It has been renewed as often as the policy allows (1).")
    admin.act("Cartographer", "Return")
    assert "To the hold shelf for Kenji Marsh" in admin.text
    admin.press("Done")

    admin.scan(books[10])
    assert admin.column("Borrower") == ["Amara Feld"]
    admin.press("It is found")
    assert library.do(GetCopy(books[10])).status == "available"
    admin.act("Amara", "Charge for damage")
    admin.save({"Amount": "4"}, "Charge")
    assert [
        fine.amount for fine in library.do(GetAccount(cards[4])).fines if fine.reason == "damage"
    ] == [400]
    for label, status in (
        ("Restrict to library use", "library_use_only"),
        ("Mark as missing", "missing"),
    ):
        admin.more(label)
        assert library.do(GetCopy(books[10])).status == status
    admin.more("Withdraw")
    admin.press("Withdraw")
    assert library.do(GetCopy(books[10])).status == "withdrawn"


def test_all_loans_are_renewed_and_all_fines_paid_at_once(admin, sample):
    maya, amara = sample.cards[0], sample.cards[4]
    admin.scan(maya)
    admin.press("Renew all")
    admin.press("Renew")
    assert admin.rows == [
        ["Not renewed", "Pip and the Paper Submarine", ANY],
        ["Renewed", "The Beekeeper’s Arithmetic", "Due Saturday 27 March 2027"],
    ]
    assert admin.rows[0][2].startswith("The last day to renew it has passed.")
    admin.press("Done")
    admin.tab("Fines")
    admin.press("Take payment for all")
    assert "$1.75 more is charged when the late books come back." in admin.text
    admin.key("Esc")

    admin.scan(amara)
    admin.tab("Fines")
    admin.press("Take payment for all")
    admin.press("Take payment")
    assert "$15.25 was paid" in admin.text
    admin.press("Done")
    assert admin.column("State") == ["Cleared"] * 2
    assert sample.library.do(GetAccount(amara)).owed == 0


def test_the_hold_shelfs_lists_on_paper_and_lending_to_the_holder(admin, sample, tmp_path):
    for tab, words in ("Holds to shelve", "599 OYE"), ("Holds to clear", "Henrik Osei"):
        admin.go("Circulation", tab)
        admin.press("Print the list")
        admin.save({"Save as": tmp_path / f"{tab}.pdf"})
        admin.press("Done")
        assert words in text_of(tmp_path / f"{tab}.pdf")
    admin.scan(sample.books[7])
    admin.press("Lend to the holder")
    assert admin.verdict.startswith("Lent / Atlas of Rivers That Moved")
    assert admin.shell.page.name.text() == "Maya Okonkwo"


def test_a_membership_from_its_pin_to_its_end(clerk, public, tmp_path):
    card, book, kiosk = (
        public.member("Ada Lee"),
        public.copy("Nine Kinds of Rain"),
        public.terminal(),
    )
    public.do(Checkout(card, book))
    public.do(Return(book))
    clerk.scan(card)
    clerk.more("Set a new PIN")
    clerk.save({"New PIN": "4821", "New PIN again": "4821"}, "Set PIN")
    clerk.more("Leave a message")
    clerk.save({"For Ada Lee": "We have your umbrella."})
    assert [kiosk.call(SignIn(card, "0000")).code for _ in range(6)][-1] == "locked_out"
    clerk.more("Unlock the PIN")
    assert kiosk.call(SignIn(card, "4821")).message == "We have your umbrella."
    clerk.more("Renew the membership")
    clerk.press("Renew")
    assert clerk.toast == "The membership now runs through 1 Mar 2029."

    for name in "ada.txt", "ada.json":
        clerk.more("Give them a copy of their data")
        clerk.save({"Save as": tmp_path / name})
        clerk.press("Done")
    assert "Nine Kinds of Rain" in (tmp_path / "ada.txt").read_text()
    assert "Nine Kinds of Rain" in str(json.loads((tmp_path / "ada.json").read_text()))
    clerk.tab("History")
    assert clerk.column("Title") == ["Nine Kinds of Rain"]
    clerk.more("Stop keeping their history")
    clerk.press("Erase it")
    assert clerk.rows == []
    clerk.more("Keep their history")
    assert public.do(GetMember(card)).keeps_history

    member_id = public.do(GetMember(card)).id
    clerk.tab("Cards")
    for verb in "Report lost", "Destroy":
        clerk.act(card, verb)
        clerk.press(verb)
    clerk.press("New card")
    clerk.press("Issue card")
    assert [each.state for each in public.do(ListCards(member_id))] == ["active", "destroyed"]
    clerk.more("End the membership")
    clerk.press("End it")
    assert "Left on 1 Mar 2027" in clerk.text


def test_lifting_a_suspension(library, open_desk):
    add_staff(library)
    card, book = library.member(), library.copy()
    library.do(Checkout(card, book))
    library.at("2027-04-12").do(Return(book))
    clerk = open_desk(library)
    clerk.sign_on("imogen")
    clerk.scan(card)
    assert "Suspended through 24 Apr 2027." in clerk.text
    clerk.tab("Sanctions")
    clerk.act("In force", "Lift")
    clerk.press("Lift")
    assert "May borrow" in clerk.text
