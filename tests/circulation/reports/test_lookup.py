import pytest

from circulation.operations.cards import DestroyCard, IssueCard, ReportCardLost
from circulation.operations.credentials import LinkId
from circulation.operations.lookup import LookUp, NameActors
from circulation.operations.members import RemoveMember
from circulation.operations.staff import NeedsFirstAdmin, SaveStaff, Staff
from circulation.operations.titles import RemoveTitle
from tests.circulation.asking import PASSWORD, outcome, signed_on

pytestmark = pytest.mark.only_on("sqlite", "postgresql")
ISBN = "9780141439587"


def hits(library, text, **more):
    return [(h.kind, h.name, h.exact) for h in library.do(LookUp(text, **more))]


def test_a_number_or_an_address_finds_its_own_record_alone(library):
    card = library.member("Zoë Lee", email="Zoe@Example.org", other_id="S-1042")
    emma = library.title("Emma", authors=("Austen, Jane",), isbns=(ISBN,), published="1815")
    item = library.copy(emma)
    library.title(f"All about {card} and {item}")
    library.do(LinkId(card, "CAMPUS-0042"))
    for text in card, f"A{card}B", "zoe@example.ORG ", "S-1042", "CAMPUS-0042":
        assert hits(library, text) == [("member", "Zoë Lee", True)], text
    for text in ISBN, "0-14-143958-0", f"ISBN {ISBN}", f"]E0{ISBN}":
        assert hits(library, text) == [("title", "Emma", True)], text
    [copy] = library.do(LookUp(f"]F0{item}\r"))
    assert (copy.barcode, copy.status, copy.detail) == (item, "available", "Austen, Jane · 1815")


def test_a_shared_number_finds_each_of_its_records(library):
    library.member("Ada", card=ISBN)
    library.copy("Dune", barcode=ISBN)
    library.title("Emma", isbns=(ISBN,))
    assert [name for _, name, _ in hits(library, ISBN)] == ["Ada", "Dune", "Emma"]


def test_a_lost_card_finds_its_member_and_a_destroyed_one_nobody(library):
    library.member("Ada", card="OLD")
    library.do(ReportCardLost("OLD"))
    library.do(IssueCard("OLD", "NEW"))
    assert [(h.barcode, h.card_state) for h in library.do(LookUp("OLD"))] == [("OLD", "lost")]
    assert [h.barcode for h in library.do(LookUp("ada"))] == ["NEW"]
    library.do(DestroyCard("OLD"))
    assert hits(library, "OLD") == []


def test_words_find_members_then_titles_but_nothing_that_was_removed(library):
    for name in "Ada Émery", "Emma Lee", "Bo Hemmings", "李小龙":
        library.member(name, email=f"{len(name)}.reader@example.org")
    library.do(RemoveMember(library.member("Emma Gone")))
    library.do(RemoveTitle(library.title("Emma Removed", call_number="PR4034")))
    library.copy(library.title("Emma", call_number="PR4034"), barcode="AB-123456")
    found = [("member", "Emma Lee"), ("member", "Ada Émery"), ("title", "Emma")]
    assert hits(library, "EM") == [(*each, False) for each in found]
    assert [name for _, name, _ in hits(library, "em", most=1)] == ["Emma Lee", "Emma"]
    for text, kind, name in (
        ("lee em", "member", "Emma Lee"),
        ("小龙", "member", "李小龙"),
        ("9.read", "member", "Ada Émery"),
        ("PR4034", "title", "Emma"),
        ("AB-123", "copy", "Emma"),
    ):
        assert hits(library, text) == [(kind, name, False)], text
    for text in (
        "",
        " ",
        "%",
        "____",
        '"*(',
        "\0",
        "\ud800xyzw",
        "x y " * 5000,
        "@\n\x1e\rANSI 636000",
    ):
        assert hits(library, text) == [], text[:20]


def test_tags_become_names(library):
    signed_on(library)
    library.member("Ada")
    library.do(RemoveMember(library.member("Gone")))
    named = {"staff:1": "Librarian", "member:1": "Ada", "member:2": "member", "member": "member"}
    named |= {"kiosk:staff:1": "staff:1", "operator": "operator", "staff:99": "staff:99"}
    assert library.do(NameActors(tuple(named))) == tuple(named.values())


def test_only_the_operator_makes_the_first_admin_and_only_once(library):
    def first(login, role="admin"):
        return SaveStaff(Staff(login, "Ada", role), PASSWORD, first_admin=True)

    kiosk, librarian = library.terminal(kiosk=True), signed_on(library)
    assert kiosk.call(NeedsFirstAdmin()) is True
    assert {outcome(each.call(first("a"))) for each in (kiosk, librarian)} == {"not_allowed"}
    assert library.call(first("a", "librarian")).field == "role"
    library.do(first("a"))
    assert kiosk.call(NeedsFirstAdmin()) is False
    assert outcome(library.call(first("b"))) == "not_allowed"
