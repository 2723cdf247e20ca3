"""Three days at the desk, on the local store and through the server."""

import pytest

from circulation.operations.accounts import GetAccount
from circulation.operations.cards import ListCards
from circulation.operations.checking import Check
from circulation.operations.copies import GetCopy, ListCopies
from circulation.operations.lending import Checkout
from circulation.operations.members import GetMember, ListMembers
from circulation.operations.signing_in import SignedIn, SignIn
from circulation.operations.staff import ListStaff
from circulation.operations.suppliers import SaveSupplier, Supplier
from circulation.operations.titles import ListTitles
from tests.kiosk.desk.clerk import PASSWORD
from tests.kiosk.printing.sheets.reading import text_of


@pytest.fixture(params=["local", "http"])
def at_desk(request, public, through_server, open_desk):
    def sign_on(login):
        remote = {"backend": through_server(public)[1]} if request.param == "http" else {}
        clerk = open_desk(public, **remote)
        assert clerk.window.calls.connection.is_local == (request.param == "local")
        clerk.sign_on(login)
        return clerk

    return sign_on


def staff_form(name, login):
    return {"Name": name, "Login": login, "Password": PASSWORD, "Password again": PASSWORD}


def test_an_admin_keeps_the_staff_and_a_librarian_is_refused(at_desk, public):
    clerk = at_desk("rowan")
    clerk.go("Admin", "Staff")
    for name, login in ("Bea Holm", "bea"), ("Carl Ito", "carl"):
        clerk.press("Add staff account")
        clerk.save(staff_form(name, login))
    clerk.act("Bea Holm", "Change")
    clerk.save({"Job title": "Cataloguer"})
    clerk.act("Carl Ito", "Remove")
    assert "Remove the staff account “Carl Ito”?" in clerk.text
    assert len(public.do(ListStaff())) == 4
    clerk.press("Remove")
    assert clerk.column("Login") == ["bea", "imogen", "rowan"]
    assert clerk.column("Job title")[0] == "Cataloguer"
    clerk.act("Rowan", "Remove")
    clerk.press("Remove")
    assert "Make someone else an admin first." in clerk.text
    clerk.key("Esc")

    clerk.press("Sign off", clerk.shell)
    clerk.sign_on("carl")
    assert "The login or the password is wrong." in clerk.text
    clerk.sign_on("bea")
    for tab in "Sign-ons", "Audit trail", "Staff":
        clerk.go("Admin", tab)
        assert (clerk.rows, clerk.table.model.trouble) == ([], "Only an admin may do this.")
    clerk.press("Add staff account")
    clerk.save(staff_form("Dov Egan", "dov") | {"Role": "Admin"})
    assert "Only an admin may do this." in clerk.text
    assert [each.login for each in public.do(ListStaff())] == ["bea", "imogen", "rowan"]
    clerk.key("Esc")
    clerk.press("Discard")

    clerk.press("Sign off", clerk.shell)
    clerk.sign_on("rowan")
    clerk.go("Admin", "Sign-ons")
    assert clerk.column("Name") == ["Rowan Ashby", "Bea Holm", "Rowan Ashby"]
    assert clerk.column("Where") == ["Desk"] * 3
    assert [each == "Still on" for each in clerk.column("Signed off")] == [True, False, False]


def test_a_librarian_adds_members_and_titles_and_moves_a_copy(at_desk, public):
    public.do(SaveSupplier(Supplier("Quire & Awl", binds=True)))
    clerk = at_desk("imogen")
    for number, name in enumerate(("Ada Lee", "Ben Roy", "Cai Wen", "Dara Fox", "Eli Oak")):
        clerk.key("F5")
        clerk.key("Ctrl+N")
        if number < 4:
            clerk.scan(f"2000{number}")
        clerk.save({"Name": name, "E-mail": f"m{number}@example.org", "PIN": "4821"})
        assert f"{name} is now a member" in clerk.toast
    assert len(public.do(ListMembers("eli"))[0].card) == 14
    assert isinstance(public.terminal().call(SignIn("20000", "4821")), SignedIn)
    clerk.scan("20001")
    clerk.press("Change")
    clerk.save({"Class": "Premium", "City": "Riverside"})
    assert "0 of 10 on loan" in clerk.text
    assert public.do(GetMember("20001")).city == "Riverside"
    clerk.search("dara")
    clerk.more("Remove the member")
    clerk.press("Remove")
    assert clerk.column("Name") == ["Ada Lee", "Ben Roy", "Cai Wen", "Eli Oak"]

    for number, name in enumerate(("Ash", "Birch", "Cedar", "Dogwood", "Elm", "Fir", "Gum")):
        clerk.key("F6")
        clerk.key("Ctrl+N")
        clerk.save({"Title": name, "Authors": f"Author {number}\nAnother"})
        clerk.press("Add copy")
        clerk.scan(f"3000{number}")
        clerk.save({"Shelf location": "Stack 2", "Price": "12.50"})
        assert clerk.rows == [[f"3000{number}", "Available", "Stack 2"]]
    clerk.search("birch")
    clerk.press("Change")
    clerk.save({"Title": "Silver Birch", "ISBNs": "0-306-40615-2"})
    clerk.scan("30006")
    clerk.more("Remove the copy")
    clerk.press("Remove")
    clerk.more("Remove the title")
    clerk.press("Remove")
    assert clerk.column("Title") == ["Ash", "Cedar", "Dogwood", "Elm", "Fir", "Silver Birch"]
    assert len(public.do(ListTitles())) == len(public.do(ListCopies())) == 6

    clerk.scan("9780306406157")
    clerk.act("30001", "Open copy")
    clerk.more("Send for repair or binding")
    clerk.save({"Binder, if it goes out": "Quire & Awl"}, "Send")
    assert "With Quire & Awl" in clerk.text
    assert public.do(GetCopy("30001")).status == "in_repair"
    clerk.more("Put on closed reserve")
    assert public.do(GetCopy("30001")).status == "closed_reserve"
    clerk.press("Restore")
    copy = public.do(GetCopy("30001"))
    assert (copy.status, copy.price) == ("available", 1250)
    assert "By Imogen Sato" in clerk.text


def test_loans_returns_a_hold_an_overdue_book_a_loss_and_a_new_card(at_desk, public, tmp_path):
    public.at("2027-02-01")
    ada, ben = public.member("Ada Lee"), public.member("Ben Roy")
    books = [public.copy(f"Book {letter}", price=1800) for letter in "ABCDEF"]
    public.do(Checkout(ben, books[5]))
    public.at("2027-03-01")
    clerk = at_desk("imogen")

    clerk.key("F3")
    clerk.scan(ada, *books[:3], ben, books[3])
    clerk.type(f"{books[4]}\r")  # its label would not scan
    assert clerk.verdict == "Lent / Book E / Due Monday 22 March 2027"
    assert [len(public.do(GetAccount(card)).loans) for card in (ada, ben)] == [3, 3]
    clerk.press("Open member")
    clerk.tab("Holds")
    clerk.press("Place a hold")
    clerk.scan(books[1])
    clerk.press("Place hold")
    assert clerk.rows == [["Book B", books[1], "1 Mar 2027", "Next in line"]]

    clerk.key("F4")
    clerk.scan(books[0], books[1])
    assert clerk.column("What next") == [
        "To the hold shelf for Ben Roy, through 8 Mar 2027",
        "Back on the shelf",
    ]
    clerk.go("Circulation", "Holds to shelve")
    clerk.act("Book B", "It is on the hold shelf")
    assert clerk.rows == []
    clerk.go("Reports", "Overdue")
    assert clerk.rows == [["7", "22 Feb 2027", "Ben Roy", ben, books[5], "Book F"]]

    clerk.scan(ada)
    clerk.act("Book C", "Report lost")
    clerk.press("Report lost")
    assert "Blocked. Owes more than the policy allows." in clerk.text
    clerk.tab("Fines")
    clerk.act("Book C", "Take payment")
    clerk.save({"Amount": "10"}, "Take payment")
    assert "They now owe $8.00." in clerk.text
    clerk.press("Done")
    clerk.act("Book C", "Take payment")
    clerk.key("Return")
    clerk.press("Receipt as PDF")
    clerk.save({"Save as": tmp_path / "receipt.pdf"})
    clerk.press("Done")
    receipt = text_of(tmp_path / "receipt.pdf")
    assert "8.00" in receipt
    assert "Book C" in receipt
    assert clerk.column("State") == ["Cleared"]
    assert public.do(GetAccount(ada)).owed == 0

    clerk.more("Replace the card")
    clerk.scan("20777")
    clerk.press("Replace card")
    assert [(each.barcode, each.state) for each in public.do(ListCards("20777"))] == [
        ("20777", "active"),
        (ada, "lost"),
    ]
    clerk.key("F3")
    clerk.scan(ada, books[0])
    assert clerk.verdict == "Scan the member’s card first / Book A"
    clerk.scan("20777", books[0])
    assert clerk.verdict.startswith("Lent / Book A")
    assert public.do(Check()) == ()
