from datetime import date

import pytest

from circulation.errors import WrongCallError
from circulation.import_export import members
from circulation.import_export.source import UnreadableFileError
from circulation.operations.cards import IssueCard, ReportCardLost, SetPin
from circulation.operations.members import RemoveMember
from circulation.operations.signing_in import SignedIn, SignIn
from circulation.security import passwords
from tests.circulation.import_export.importer import counts, said

KOHA = (
    "cardnumber,surname,firstname,title,address,address2,email,categorycode,branchcode,"
    "dateofbirth,dateenrolled,dateexpiry,lost,debarred,password\n"
    "001,Müller,Zoë,Ms,1 High St,Flat 2,zoe@example.org,ST,MAIN,2001-02-03,2026-09-01,"
    "2027-08-31,0,,0042\n"
    "002,Reader,Ada,,,,,PT,MAIN,0000-00-00,2020-01-01,9999-12-31,0,2030-01-01,$2a$08$abcdefgh\n"
    "003,Other,Al,,,,,Ph.D.,,,,,1,,hunter2\n"
)


def signs_in(library, card, pin):
    return isinstance(library.terminal().call(SignIn(card, pin)), SignedIn)


@pytest.fixture
def hashed(monkeypatch):
    """The PINs that the import hashes."""
    pins = []
    monkeypatch.setattr(
        members, "hash_secret", lambda pin: pins.append(pin) or passwords.hash_secret(pin)
    )
    return pins


def test_kohas_file_loads(importer, library):
    report = importer.members(KOHA, classes=("ST=master", "faculty"))
    zoe, ada, al = importer.people.values()
    assert counts(report) == (3, 0, 0, 0)
    assert (zoe.card, zoe.name, zoe.email) == ("001", "Zoë Müller", "zoe@example.org")
    assert (zoe.address, zoe.department, zoe.born) == (
        "1 High St\nFlat 2",
        "MAIN",
        date(2001, 2, 3),
    )
    assert (zoe.registered, zoe.expires) == (date(2026, 9, 1), date(2027, 8, 31))
    assert [each.member_class for each in (zoe, ada, al)] == ["master", "faculty", "phd"]
    assert signs_in(library, "001", "0042")
    assert library.terminal().call(SignIn("003", "0000")).code == "card_lost"
    warnings = said(report.warnings)
    assert "row 3: The pin cell holds another system's hash" in warnings
    assert "row 3: The old system restricts" in warnings
    assert "row 4: The pin cell is not 4 to 12 digits" in warnings
    assert "hunter2" not in warnings
    assert "abcdefgh" not in warnings
    assert counts(importer.members(KOHA, classes=("ST=master", "faculty"))) == (0, 0, 3, 0)


def test_an_unknown_category_names_the_option(importer):
    report = importer.members(KOHA)
    assert "row 2: The class cell “ST” is not one of bachelor" in said(report.skipped)
    assert "--class" in said(report.skipped)
    with pytest.raises(WrongCallError, match="'wizard' is not one of bachelor"):
        importer.members(KOHA, classes=("ST=wizard",))


def test_only_card_and_name_are_required(importer):
    importer.members("Card No.,Full Name\n7,Ada\n")
    ada = importer.people["7"]
    assert (ada.member_class, ada.registered) == ("bachelor", date(2027, 3, 1))


def test_a_name_beside_a_first_name_is_the_surname(importer):
    importer.members("Ausweis;Name;Vorname\n1;Müller;Zoë\n2;Ada Reader;Ada\n")
    assert [each.name for each in importer.people.values()] == ["Zoë Müller", "Ada Reader"]


def test_an_ambiguous_date_names_its_row_until_the_order_is_given(importer):
    content = "card,name,expires\n1,Ada,2027-12-25\n2,Al,03/04/2027\n"
    assert said(importer.members(content).skipped).startswith(
        "row 3: The expires cell “03/04/2027” is ambiguous"
    )
    importer.members(content, dates="month-first")
    assert importer.people["2"].expires == date(2027, 3, 4)


def test_the_rest_of_the_file_settles_a_date_only_if_it_agrees(importer):
    content = "card,name,expires\n1,Al,03/04/2027\n2,Ada,25/12/2027\n"
    assert importer.members(content + "3,Bo,12/25/2027\n", dry_run=True).skipped.total == 1
    report = importer.members(content)
    assert importer.people["1"].expires == date(2027, 4, 3)
    assert "day-first, to agree with “25/12/2027” in row 3" in said(report.warnings)


def test_a_bad_address_or_birth_date_costs_only_itself(importer):
    report = importer.members(
        "card,name,email,born\n1,Ada,Ada <a@example.org>,31/12/68\n2,Al,A@EXAMPLE.org,2030-01-01\n"
        "3,Bo,nowhere,\n"
    )
    assert [(each.email, each.born) for each in importer.people.values()] == [
        ("a@example.org", date(1968, 12, 31)),
        ("", None),
        ("", None),
    ]
    assert [warning.where for warning in report.warnings.listed] == ["row 3", "row 3", "row 4"]


def test_an_address_may_pass_to_another_member(importer):
    importer.members("card,name,email\n1,Ada,a@example.org\n2,Al,\n")
    importer.members("card,name,email\n1,Ada,b@example.org\n2,Al,a@example.org\n")
    assert [each.email for each in importer.people.values()] == ["b@example.org", "a@example.org"]


def test_a_card_is_never_used_again(importer, library):
    content = "card,name\n1,Ada\n2,Al\n"
    importer.members(content)
    library.do(ReportCardLost("1"))
    library.do(IssueCard(importer.people[None].id, "9"))
    library.do(RemoveMember("2"))
    report = importer.members(content + "3,Bo\n3,Cy\n")
    assert list(importer.people) == ["9", "3"]
    assert said(report.skipped).splitlines() == [
        "row 2: The card 1 was lost, and its number is never used again.",
        "row 3: The card 2 was destroyed, and its number is never used again.",
        "row 5: The card 3 is already in row 4.",
    ]


def test_a_member_with_a_new_card_is_not_added_twice(importer):
    importer.members("card,name,email\n1,Ada,a@example.org\n")
    report = importer.members("card,name,email\n2,ada,a@example.org\n")
    assert (report.added, "has another card" in said(report.skipped)) == (0, True)


def test_importing_again_resets_no_pin_and_blanks_nothing(importer, library, hashed):
    importer.members("card,name,class,email,pin\n1,Ada,phd,a@example.org,1111\n2,Al,,,\n")
    library.do(SetPin("1", "9999"))
    report = importer.members("card,name,class,pin\n1,Ada Reader,,1111\n2,Al,,2222\n")
    ada = importer.people["1"]
    assert counts(report) == (0, 2, 0, 0)
    assert (ada.name, ada.member_class, ada.email) == ("Ada Reader", "phd", "a@example.org")
    assert signs_in(library, "1", "9999")
    assert signs_in(library, "2", "2222")
    assert hashed == ["1111", "2222"]


def test_a_dry_run_hashes_nothing_and_gives_the_true_numbers(importer, hashed):
    importer.members("card,name\n0,Reader 0\n")
    rows = (f"{n},Reader {n},r{n % 300}@example.org,{'4821' * (n < 2)}\n" for n in range(450))
    content, before = "card,name,email,pin\n" + "".join(rows), importer.dump()
    preview = importer.members(content, dry_run=True)
    assert (hashed, importer.dump()) == ([], before)
    assert (counts(preview), preview.warnings.total) == ((449, 1, 0, 0), 150)
    assert preview == importer.members(content)


def test_no_message_shows_a_pin(importer):
    slipped = importer.members(
        "card,name,class,email,pin\n1,Ada,482193\n2,Al,,482193\n3,Bo,,,482\n"
    )
    assert (slipped.skipped.total, slipped.warnings.total) == (1, 2)
    assert "482" not in said(slipped.skipped) + said(slipped.warnings)
    with pytest.raises(UnreadableFileError) as refusal:
        importer.members("1,Ada,482193\n")
    assert "482193" not in str(refusal.value)
