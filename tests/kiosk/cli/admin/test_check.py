from datetime import date

from circulation.operations.lending import Checkout
from tests.circulation.plain_sql import damage, query
from tests.library import lendpoint


def test_a_sound_library_has_no_violations_as_of_the_moment_given(library):
    library.member(born=date(2000, 6, 1))
    ran = library.run("check", "--json")
    assert (ran.code, ran.json) == (0, {"violations": []})
    ran = library.run("check", "--at", "2000-05-31T10:00")
    assert (ran.code, ran.out) == (
        1,
        "I6  members:1  The birth date does not lie in the past.\nFound 1 violation.\n",
    )


def test_a_violation_names_its_rule_and_record(library):
    library.do(Checkout(library.member(), library.copy(barcode="C1")))
    damage(library, "UPDATE copies SET status = 'available'")
    ran = library.run("check", "--json")
    detail = "Copy C1 is available and has 1 open loan."
    assert ran.code == 1
    assert ran.json == {"violations": [{"rule": "I1", "record": "copies:1", "detail": detail}]}


def test_a_page_of_garbage_is_a_violation(library):
    library.copy()
    library.close()
    [(page, size)] = query(
        library,
        "SELECT rootpage, page_size FROM sqlite_master, pragma_page_size WHERE name = 'copies'",
    )
    with (library.folder / "library.db").open("r+b") as file:
        file.seek((page - 1) * size)
        file.write(b"\xff" * size)
    ran = library.run("check", "--json")
    assert ran.code == 1
    assert {each["rule"] for each in ran.json["violations"]} == {"store"}


def test_a_file_that_is_no_database_is_a_violation(tmp_path):
    (tmp_path / "library.db").write_text("Dear diary. " * 100)
    ran = lendpoint(tmp_path, "check", "--json")
    assert ran.code == 1
    assert "it is damaged" in ran.json["violations"][0]["detail"]
