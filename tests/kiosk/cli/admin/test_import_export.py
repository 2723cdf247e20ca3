import os
import pty
import signal
import subprocess
import time
from contextlib import suppress

import pytest

from circulation.operations.checking import Check
from circulation.operations.transfer import ExportCopies
from tests import forked
from tests.library import LENDPOINT, environment


@pytest.fixture
def file(tmp_path):
    def write(text):
        path = tmp_path / "file.csv"
        path.write_text(text, "utf-8")
        return path

    return write


def test_what_is_imported_can_be_lent_and_exported(library, file):
    at = "--at", "2027-03-01T10:00"
    members = library.run("import", "members", file("card,name,pin\n01,Zoë,4821\n"), "--json", *at)
    assert (members.code, members.json["added"], members.json["skipped"]) == (0, 1, [])
    copies = library.run("import", "catalog", file("barcode,title\n02,=Été\n03,\n"), "--json")
    assert (copies.code, copies.err, copies.json["added"], copies.json["updated"]) == (0, "", 1, 0)
    assert copies.json["skipped"] == [{"where": "row 3", "reason": "The title is empty."}]
    assert library.run("checkout", "01", "02", *at).code == 0
    assert library.run("export", "copies", "--json").json == [
        {"barcode": "02", "title": "=Été", "status": "on_loan"}
    ]
    assert library.run("export", "members", "--json").json == [
        {"card": "01", "name": "Zoë", "class": "bachelor", "email": "", "expires": None}
    ]
    assert library.run("export", "loans", "--json").json == [
        {"card": "01", "barcode": "02", "lent": "2027-03-01", "due": "2027-03-31", "returned": None}
    ]
    assert ",,2027-03-01," in library.run("export", "members").out


def test_csv_is_utf8_in_any_locale(library):
    library.copy("=Été", barcode="1")
    ascii_only = environment(library.folder) | {"PYTHONIOENCODING": "ascii"}
    out = subprocess.check_output([LENDPOINT, "export", "copies", "--excel"], env=ascii_only)
    assert out.startswith(b"\xef\xbb\xbfbarcode,title,status,")
    assert "\r\n1,'=Été,available,".encode() in out


def test_a_dry_run_tells_a_person_what_would_happen(library, file):
    rows = "".join(f"{n},\n" for n in range(2, 10))
    ran = library.run("import", "catalog", file(f"barcode,title\n1,A\n{rows}"), "--dry-run")
    assert ran.out.splitlines() == [
        "Skipped, row 3, row 4, row 5, row 6, row 7 and 3 more: The title is empty.",
        "Titles: 1 added, 0 updated.",
        "Copies: 1 added, 0 updated, 0 unchanged, 8 skipped.",
        "This was a dry run: nothing has changed.",
    ]
    assert library.run("export", "copies", "--json").json == []


def test_a_file_that_gives_nothing_exits_1_until_options_settle_it(library, file):
    path = file("card,name,category,expires\n1,Ada,PT,03/04/2027\n")
    ran = library.run("import", "members", path, "--json")
    assert (ran.code, ran.json["skipped"][0]["where"]) == (1, "row 2")
    assert f"Nothing could be loaded from {path}" in ran.err
    settled = library.run("import", "members", path, "--class", "PT=phd", "--dates", "day-first")
    assert (settled.code, settled.out) == (
        0,
        "Members: 1 added, 0 updated, 0 unchanged, 0 skipped.\n",
    )


def test_an_unreadable_file_exits_1_and_a_wrong_option_2(library, file):
    absent = library.run("import", "catalog", "absent.mrc")
    assert (absent.code, absent.err) == (
        1,
        "Cannot import absent.mrc: no such file or directory.\n",
    )
    wrong = library.run("import", "catalog", file("barcode,title\n"), "--copy-field", "952")
    assert (wrong.code, "--copy-field is for MARC" in wrong.err) == (2, True)


def test_a_terminal_shows_a_progress_bar_beside_clean_json(library, file):
    path = file("barcode,title\n" + "".join(f"{n},Book {n}\n" for n in range(1000)))
    screen, terminal = pty.openpty()
    with forked.start(
        [LENDPOINT, "import", "catalog", path, "--json"],
        env=environment(library.folder) | {"TERM": "xterm"},
        stdout=subprocess.PIPE,
        stderr=terminal,
    ) as importing:
        os.close(terminal)
        drawn = b""
        with suppress(OSError):  # how Linux says that the other end has closed
            while chunk := os.read(screen, 4096):
                drawn += chunk
        assert importing.stdout.read().startswith(b'{"added": 1000,')
    os.close(screen)
    assert b"Importing" in drawn
    assert b"100%" in drawn


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_import_that_is_stopped_leaves_a_sound_store_and_can_be_finished(library, file, how):
    path = file("barcode,title\n" + "".join(f"{n},Book {n}\n" for n in range(4000)))
    with forked.start(
        [LENDPOINT, "import", "catalog", path],
        env=environment(library.folder),
        stderr=subprocess.PIPE,
        text=True,
    ) as importing:
        while importing.poll() is None and not library.do(ExportCopies(limit=1)):
            time.sleep(0.01)
        importing.send_signal(how)
        assert importing.stderr.read().startswith("Stopped." if how == signal.SIGINT else "")
    assert library.do(Check()) == ()
    again = library.run("import", "catalog", path, "--json").json
    assert 0 < again["added"] == 4000 - again["unchanged"] < 4000


def test_an_unquoted_comma_skips_its_row_even_where_empty_cells_hide_it(library, tmp_path):
    file = tmp_path / "books.csv"
    file.write_text("barcode,title,author,isbn\n1,Eats, Shoots,Truss,\n2,Emma,Austen,,\n")
    report = library.run("import", "catalog", file, "--json").json
    assert (report["added"], [each["where"] for each in report["skipped"]]) == (1, ["row 2"])
