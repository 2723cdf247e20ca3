import csv

from circulation.operations.copies import ListCopies
from circulation.operations.members import ListMembers
from circulation.operations.transfer import ExportCopies


def start(clerk, button, path):
    clerk.go("Library", "Import and export")
    clerk.press(button)
    clerk.fill({"File": path})


def test_a_preview_changes_nothing_and_lists_what_would_be_skipped(clerk, public, tmp_path):
    (path := tmp_path / "books.csv").write_text("barcode,title\n3001,One\n3002,Two\n,Three\n")
    start(clerk, "Import a catalogue", tmp_path / "absent.csv")
    clerk.press("Preview")
    assert "absent.csv: no such file" in clerk.text
    clerk.save({"File": path}, "Preview")
    assert "Copies: 2 to add, 0 to update, 0 unchanged, 1 skipped." in clerk.text
    assert [row[:2] for row in clerk.rows] == [["Skipped", "row 4"]]
    assert public.do(ListCopies()) == ()
    clerk.fill({"Encoding": "utf-8"})
    clerk.press("Preview")  # a change of options calls for another
    clerk.press("Import now")
    assert "Imported. Titles: 2 added" in clerk.text
    clerk.press("Done")
    clerk.press("Export copies")
    clerk.save({"Save as": tmp_path / "out.csv"})
    rows = csv.DictReader((tmp_path / "out.csv").read_text("utf-8-sig").splitlines())
    assert [(row["barcode"], row["title"]) for row in rows] == [("3001", "One"), ("3002", "Two")]


def test_members_are_imported_through_the_server(public, through_server, open_desk, tmp_path):
    (path := tmp_path / "people.csv").write_text(
        "card,name,class\n2001,Ada Lee,premium\n2002,Ben Roy,PT\n"
    )
    clerk = open_desk(public, backend=through_server(public)[1])
    clerk.sign_on("imogen")
    start(clerk, "Import members", path)
    clerk.save({"Members of an unknown class": "Standard"}, "Preview")
    clerk.press("Import now")
    assert [(each.card, each.member_class) for each in public.do(ListMembers())] == [
        ("2001", "premium"),
        ("2002", "standard"),
    ]


def test_a_running_import_can_be_stopped_and_outlasts_the_lock(clerk, public, tmp_path):
    rows = "".join(f"3{number:05},Title {number}\n" for number in range(1200))
    (path := tmp_path / "books.csv").write_text(f"barcode,title\n{rows}")
    start(clerk, "Import a catalogue", path)
    clerk.dialog.send.click()
    clerk.press("Stop")
    assert "Stopped." in clerk.text
    clerk.press("Preview")
    clerk.dialog.send.click()
    clerk.window.lock()
    clerk.settle()
    assert len(public.do(ExportCopies())) == 1200
    clerk.sign_on("imogen")
    assert "Copies: 1,200 added" in clerk.text
