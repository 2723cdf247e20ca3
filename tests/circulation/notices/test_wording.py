"""Templates, and the letters that they make."""

import pytest

from circulation.notices.letters import (
    CONDITIONS,
    PLACEHOLDERS,
    NoticeTemplates,
    write_standard_templates,
)
from circulation.operations.fines import ChargeForDamage
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, ReportLost, Return
from tests.circulation.notices.outbox import due_soon, lend, nightly, notices, stationery


def texts(library, locale="en"):
    return [stationery(library, locale).letter(notice).text for notice in notices(library)]


def write(folder, name, content):
    path = folder / "templates" / name
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return path


def test_each_overdue_step_tells_only_what_it_brings(library):
    """O0, O3."""
    lend(library)
    nightly(library, "2027-05-02")
    soon, blocked, suspended, longer, fined = texts(library)
    assert "due back on March 31, 2027" in soon
    assert "cannot borrow anything else" in blocked
    assert "suspended" not in blocked + fined
    assert "including April 24, 2027" in suspended
    assert "including May 24, 2027" in longer
    assert "A fine of $60.00" in fined
    assert "by June 1, 2027" in fined
    assert "fine" not in blocked + suspended


def test_an_exclusion_says_how_it_ends(new_library):
    """O4."""
    library = new_library("research")
    lend(library)
    nightly(library, "2027-04-26")
    assert ["until you have returned all" in text for text in texts(library)] == [0, 0, 0, 1]


def test_a_fine_says_what_it_is_for(new_library):
    library = new_library("public")
    card, item = library.member(), library.copy(price=1999)
    loan = library.do(Checkout(card, item))
    library.at("2027-03-26").do(ReportLost(item))
    library.do(ChargeForDamage(loan.loan_id, 500))
    late, lost, damaged = texts(library)[-3:]
    for text, amount, why in (
        (late, "1.00", "late"),
        (lost, "19.99", "lost"),
        (damaged, "5.00", "damage"),
    ):
        assert amount in text
        assert [word for word in ("late", "lost", "damage") if word in text] == [why]


def test_hold_notices_give_the_last_day(library):
    """H3."""
    _, item = lend(library)
    library.do(HoldCopy(library.member("Ben"), item))
    library.do(Return(item))
    nightly(library, "2027-03-09")
    ready, expired = texts(library)
    assert "keep it up to and including March 8, 2027" in ready
    assert "until March 8, 2027" in expired


def test_dates_and_money_follow_the_locale(library):
    lend(library)
    nightly(library, "2027-05-02")
    fined = texts(library, "de_DE")[-1]
    assert "31. März 2027" in fined
    assert "60,00" in fined


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_librarys_own_template_is_used_however_an_editor_saved_it(library, encoding):
    own = "Subject: Échéance {title}\r\n\r\nChère {name},\r\n{authors}\r\n100% $5 [sic]\r\n"
    write(library.folder, "due_soon.txt", own.encode(encoding))
    due_soon(library)
    letter = stationery(library).letter(notices(library)[0])
    assert letter.subject == "Échéance Tide Tables"
    assert letter.text == "Chère Ada Reader,\n100% $5 [sic]\n"


def test_every_placeholder_and_condition_that_is_offered_works(new_library):
    library = new_library("public")
    for kind, names in PLACEHOLDERS.items():
        lines = [f"{name}={{{name}}}" for name in names]
        lines += [f"[{name}] {name}" for name in CONDITIONS.get(kind, ())]
        write(library.folder, f"{kind}.txt", "Subject: x\n" + "\n".join(lines))
    _, item = lend(library)
    library.do(HoldCopy(library.member("Ben"), item))
    library.at("2027-03-25").do(Return(item))
    nightly(library, "2027-04-25")
    assert {notice.kind for notice in notices(library)} == set(PLACEHOLDERS)
    assert all("title=Tide Tables" in text for text in texts(library))
    assert "days_overdue=1\n" in texts(library)[1]


@pytest.mark.parametrize(
    ("content", "told"),
    [
        ("Subject: x\n\n{titel}", "line 3: {titel} is not a placeholder of this notice. Did you"),
        ("Subject: {amount}\nx", "line 1: {amount} is not a placeholder"),
        ("Subject: x\n{name.__class__}", "{name.__class__} is not a placeholder"),
        ("Subject: x\n{name!r:>99}", "is not a placeholder"),
        ("Subject: x\n{{ 7*7 }}", "is not a placeholder"),
        ("Subject: x\nDear {name,", "line 2: {name lacks its other brace"),
        ("Subject: x\n[fined] x", "[fined] is not a condition"),
        ("Subject: x\n\x1b[2J", "control character"),
        ("Dear {name}", "line 1: should be 'Subject:'"),
        ("", "line 1: should be 'Subject:'"),
        ("Subject: x\n\n", "text below its subject"),
        ("Subject: é\nx".encode("cp1252"), "UTF-8"),
        pytest.param("Subject: x\n" + "x" * 20_000, "at most 20,000 bytes", id="huge"),
    ],
)
def test_a_mistake_is_named_and_the_standard_wording_stands_in(tmp_path, content, told):
    standard = NoticeTemplates.load(tmp_path / "templates")
    path = write(tmp_path, "due_soon.txt", content)
    loaded = NoticeTemplates.load(path.parent)
    assert loaded.mistakes[0].startswith(str(path))
    assert told in loaded.mistakes[0]
    assert loaded.of_kind == standard.of_kind


def test_a_misnamed_template_is_pointed_out(tmp_path):
    path = write(tmp_path, "due-soon.txt", "Subject: x\nx")
    assert "due-soon.txt: is not used" in NoticeTemplates.load(path.parent).mistakes[0]


def test_copying_the_templates_out_keeps_those_already_edited(tmp_path):
    edited = write(tmp_path, "fine.txt", "Subject: Ours\nx")
    assert len(write_standard_templates(edited.parent)) == 4
    loaded = NoticeTemplates.load(edited.parent)
    assert (len(loaded.own), loaded.mistakes, loaded.of_kind["fine"].subject) == (5, (), "Ours")


def test_a_printed_letter_has_the_postal_address_and_fits_the_sheet(library):
    lend(library, "", title="Tide " * 40, address="1 Quay Street", postcode="4021", city="Wick")
    nightly(library, "2027-03-29")
    page = stationery(library).page(notices(library)[0])
    assert page.startswith("Ada Reader\n1 Quay Street\n4021 Wick\n\nMarch 29, 2027\n")
    assert max(map(len, page.splitlines())) <= 72
