"""Wrong fields, forbidden removals, two editors, and text that looks like something else."""

import csv
from dataclasses import replace
from datetime import date

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QLabel

from circulation.money import Currency
from circulation.operations.cards import ListCards
from circulation.operations.departments import Department, ListDepartments, SaveDepartment
from circulation.operations.lending import Checkout
from circulation.operations.library import GetPolicy, SetPolicy
from circulation.operations.members import GetMember, ListMembers, SaveMember
from circulation.operations.titles import ListTitles
from kiosk.desk import wording
from tests.kiosk.printing.sheets.reading import text_of


def test_a_form_marks_the_wrong_field_says_why_and_keeps_what_was_typed(clerk, public):
    taken = public.member("Ada Lee", email="ada@example.org")
    clerk.key("F5")
    clerk.key("Ctrl+N")
    clerk.save({"City": "Riverside"})
    assert clerk.marked == {"Name": "This cannot be empty."}
    clerk.fill({"Name": "Ben Roy"})
    assert clerk.marked == {}
    for label, typed, why in (
        ("Name", "n" * 501, "It should have at most 500 characters."),
        ("E-mail", "ben at home", "It should be one address, such as name@example.org."),
        ("E-mail", "ADA@example.org", "Another record has this email."),
        ("Born", "03/04/1990", "Write a date such as 1 Mar 2027 or 2027-03-01."),
        ("Born", "2030-01-01", "It should lie in the past."),
        ("Loan limit", "ten", "Write a whole number, in digits."),
        ("Loan limit", "99999", "It should be at most 10000."),
        ("PIN", "12", "It should be 4 to 12 digits."),
        ("Card", taken, "This card has been issued before."),
    ):
        clerk.save({label: typed})
        assert clerk.marked == {label: why}
        assert clerk.field(label).box.hasFocus()
        assert (clerk.field(label).typed(), clerk.field("City").typed()) == (typed, "Riverside")
        clerk.fill({label: "Ben Roy" if label == "Name" else ""})
    assert len(public.do(ListMembers())) == 1
    clerk.key("Esc")
    clerk.press("Go back")
    clerk.key("Ctrl+S")
    assert public.do(ListMembers("ben"))[0].city == "Riverside"


def test_a_title_names_its_wrong_isbn_and_shares_a_call_number_only_when_told(clerk, public):
    public.title("First", call_number="820 A")
    clerk.key("F6")
    clerk.key("Ctrl+N")
    clerk.save({"Title": "Second", "Call number": "820 A", "ISBNs": "0306406152\n0306406153"})
    assert clerk.marked["ISBNs"].startswith("Line 2: It should be an ISBN")
    clerk.fill({"ISBNs": "", "Subjects": "no such"})
    assert clerk.marked == {"Subjects": "Nothing answers to this."}
    clerk.save({"Subjects": ""})
    assert clerk.marked == {"Call number": "Another title has this call number."}
    assert len(public.do(ListTitles())) == 1
    clerk.press("Share it")
    assert [each.call_number for each in public.do(ListTitles())] == ["820 A", "820 A"]


def test_a_bad_new_card_does_not_cost_the_member_their_old_one(clerk, public):
    ada, ben = public.member("Ada Lee"), public.member("Ben Roy")
    clerk.scan(ada)
    clerk.more("Replace the card")
    clerk.save({"New card": ben}, "Replace card")
    assert clerk.marked == {"New card": "This card has been issued before."}
    assert [card.state for card in public.do(ListCards(ada))] == ["active"]


def test_a_forbidden_removal_says_what_is_in_the_way(admin, sample):
    def refused_with(words):
        assert words in admin.text
        admin.key("Esc")

    admin.scan(sample.cards[1])
    admin.more("Remove the member")
    refused_with("They still have 2 books on loan and owe $14.75.")
    admin.tab("Cards")
    admin.act("Active", "Destroy")
    refused_with("An active card cannot be destroyed")
    admin.scan(sample.books[5])
    admin.more("Remove the copy")
    refused_with("Withdraw it instead.")
    admin.press("Open title")
    admin.more("Remove the title")
    refused_with("It has 2 copies.")
    admin.go("Library", "Departments")
    admin.choose("Main library")
    admin.key("Del")
    admin.press("Remove")
    refused_with("It is still used by copies.")
    admin.go("Circulation", "Fines")
    admin.act("Lost copy", "Waive")
    admin.save({"Amount": "13.01"}, "Waive")
    assert admin.marked == {"Amount": "13.00 is outstanding."}


def test_the_second_of_two_editors_is_told_and_overwrites_nothing(clerk, public, open_desk):
    card = public.member("Ada Lee", city="Old Town")
    other = open_desk(public)
    other.sign_on("rowan")
    for each, typed in (
        (clerk, {"Phone": "555 1", "City": "Mine"}),
        (other, {"Postcode": "RV1", "City": "Theirs"}),
    ):
        each.to_front()
        each.scan(card)
        each.press("Change")
        each.fill(typed)
    other.press("Save")
    clerk.to_front()
    clerk.press("Save")
    assert "Someone else changed this while you had it open." in clerk.text
    stored = public.do(GetMember(card))
    assert (stored.phone, stored.postcode, stored.city) == ("", "RV1", "Theirs")

    clerk.press("Bring in their changes")
    assert clerk.marked == {"City": "They wrote “Theirs”."}
    public.do(SaveMember(replace(stored, postcode="RV2")))
    clerk.press("Save")
    clerk.press("Bring in their changes")
    clerk.press("Save")
    stored = public.do(GetMember(card))
    assert (stored.phone, stored.postcode, stored.city) == ("555 1", "RV2", "Mine")


def test_two_editors_of_a_listed_record_and_of_the_policy(admin, sample):
    library = sample.library
    admin.go("Library", "Departments")
    admin.act("Harbour", "Change")
    harbour = library.do(ListDepartments())[0]
    library.do(SaveDepartment(replace(harbour, code="0077")))
    admin.save({"Name": "Quay branch"})
    admin.press("Bring in their changes")
    admin.press("Save")
    assert ["Quay branch", "0077"] in admin.rows

    policy = library.do(GetPolicy())
    admin.go("Admin", "Policy")
    admin.press("Edit the policy")
    admin.save({"Policy": policy.replace("loan_limit = 5", "loan_limit = five")})
    assert "not valid TOML" in admin.marked["Policy"]
    library.do(SetPolicy(theirs := policy.replace("loan_limit = 10", "loan_limit = 12")))
    admin.save({"Policy": policy.replace("loan_limit = 5", "loan_limit = 6")})
    assert "Someone else changed the policy" in admin.text
    assert library.do(GetPolicy()) == theirs
    admin.key("Esc")
    admin.press("Discard")
    admin.press("Edit the policy")
    admin.save({"Policy": theirs.replace("loan_limit = 5", "loan_limit = 6")})
    assert admin.column("Loans at a time") == ["6", "12"]


def test_names_and_titles_stay_text(clerk, public, tmp_path):
    name, title = "<b>Bo</b> &amp; {0} %s", "=HYPERLINK(1) <img src=x> &Co"
    department = public.do(SaveDepartment(Department("<i>Annexe</i>"))).id
    card, book = public.member(name, department_id=department), public.copy(title)
    public.do(Checkout(card, book))
    public.at("2027-04-01")
    clerk.scan(card)
    assert clerk.shell.page.heading.text() == name
    assert clerk.column("Title") == [title]
    tip = clerk.table.model.index(0, 0).data(Qt.ItemDataRole.ToolTipRole)
    assert tip == "<qt>=HYPERLINK(1) &lt;img src=x&gt; &amp;Co</qt>"
    clerk.act(title, "Report lost")
    marked_up = [each for each in clerk.window.findChildren(QLabel) if "<" in each.text()]
    assert len(marked_up) == 3
    assert {each.textFormat() for each in marked_up} == {Qt.TextFormat.PlainText}
    clerk.key("Esc")

    clerk.go("Reports", "Overdue")
    clerk.press("Save as CSV")
    clerk.save({"Save as": tmp_path / "overdue.csv"})
    clerk.press("Done")
    (row,) = csv.DictReader((tmp_path / "overdue.csv").read_text("utf-8-sig").splitlines())
    assert (row["name"], row["title"]) == (name, f"'{title}")
    clerk.key("F5")
    clerk.act(name, "Print cards")
    clerk.save({"Save as": tmp_path / "cards.pdf"})
    assert "<b>Bo</b> &amp;" in text_of(tmp_path / "cards.pdf")


def test_a_file_is_never_replaced_unasked_and_a_bad_place_is_named(clerk, tmp_path):
    (folder := tmp_path / "out").mkdir()
    (kept := folder / "stock.csv").write_text("precious")
    clerk.go("Reports", "Stock")
    clerk.press("Save as CSV")
    for path, why in (folder, "This is a folder"), (folder / "no" / "x.csv", "No such file"):
        clerk.save({"Save as": path})
        assert why in clerk.marked["Save as"]
    clerk.save({"Save as": kept})
    assert kept.read_text() == "precious"
    clerk.press("Replace it")
    assert kept.read_text("utf-8-sig").startswith("status,copies,value")
    assert list(folder.iterdir()) == [kept]


@pytest.mark.parametrize("text", ["2027-02-03", "3 Feb 2027", " 3 february, 2027 ", "20270203"])
def test_ways_to_write_a_day(text):
    assert wording.read_day(text, date(2027, 3, 1)) == date(2027, 2, 3)


@pytest.mark.parametrize("text", ["3/2/2027", "30 Feb 2027", "3 Smarch 2027", "0001-01-01", "٣"])
def test_what_is_no_day(text):
    with pytest.raises(ValueError, match=r"such as|year should"):
        wording.read_day(text, date(2027, 3, 1))


@pytest.mark.parametrize(
    ("text", "minor"), [("12", 1200), ("12.5", 1250), ("12,50", 1250), (".05", 5)]
)
def test_ways_to_write_an_amount(text, minor):
    assert wording.read_money(text, Currency("USD", 2)) == minor


@pytest.mark.parametrize("text", ["1,000", "-1", "1e3", "NaN", "0.005", "99999999999", "$"])
def test_what_is_no_amount(text):
    with pytest.raises(ValueError, match=r"such as|should"):
        wording.read_money(text, Currency("USD", 2))
