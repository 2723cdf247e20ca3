"""A real catalogue, a real pty, and a kiosk that is killed."""

import signal

from tests.end_to_end.rigs import rig_command
from tests.library import lendpoint, real_data

CARD = "21234000000018"


def test_loans_made_over_a_serial_line_survive_kill_9_and_are_returned(tmp_path, cable):
    folder, members = tmp_path / "library", tmp_path / "members.csv"
    members.write_text(f"card,name,class,pin\n{CARD},Ada Reader,bachelor,4821\n")
    assert lendpoint(folder, "init", "--policy", "university").code == 0
    catalogue = real_data("marc/jazz_1k.mrc")
    assert lendpoint(folder, "import", "catalog", catalogue, "--json").json["added"] == 1238
    assert lendpoint(folder, "import", "members", members, "--json").json["added"] == 1
    copies = lendpoint(folder, "export", "copies", "--json").json
    books = [copy for copy in copies if copy["status"] == "available"][::300]
    assert len(books) > 2
    serial = {"scanner__kind": "serial", "scanner__port": cable.path}

    with rig_command(folder, **serial) as rig:
        rig("at 2027-03-01T10:00")
        cable.send(f"A{CARD}B\r\n".encode())
        rig("listen", "expect screen pin", "pin 4821")
        for book in books:
            cable.send(f"\x02{book['barcode']}\x03".encode())
            assert book["title"] in rig("listen", "expect due 2027-03-31")["text"]
        rig.process.kill()
        assert rig.process.wait() == -signal.SIGKILL

    with rig_command(folder, **serial) as rig:
        rig("at 2027-03-08T10:00", "expect screen welcome", "tap return")
        for book in books:
            cable.send(f"{book['barcode']}\r".encode())
            rig("listen", "expect outcome ok")

    loans = lendpoint(folder, "export", "loans", "--json", library__timezone="UTC").json
    assert [(loan["barcode"], loan["lent"], loan["returned"]) for loan in loans] == [
        (book["barcode"], "2027-03-01", "2027-03-08") for book in books
    ]
    assert lendpoint(folder, "check", "--json").json["violations"] == []
