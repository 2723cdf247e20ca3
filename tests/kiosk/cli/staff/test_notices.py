from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest

from tests.circulation.notices.mail_server import Mailroom
from tests.circulation.notices.outbox import due_soon, lend, states

AT = "--at", "2027-03-29T02:00"


@pytest.fixture
def mailroom(tmp_path):
    with closing(Mailroom(tmp_path)) as mailroom:
        yield mailroom


def test_nightly_succeeds_while_mail_is_down_and_the_notice_goes_later(library, mailroom):
    lend(library)
    ran = library.run("nightly", *AT, "--json", **mailroom.environment())
    assert (ran.code, ran.json["steps"], ran.json["notices"]["pending"]) == (0, 1, 1)
    assert "cannot be reached" in ran.err
    [waiting] = library.run("notices", "list", "--json").json
    assert (waiting["kind"], waiting["name"]) == ("due_soon", "Ada Reader")
    assert "cannot be reached" in waiting["why"]

    ran = library.run("nightly", *AT, library__name="Harbour", **mailroom.open().environment())
    assert (ran.code, ran.err) == (0, "")
    assert "1 sent" in ran.out
    assert mailroom.received[0].message["From"] == "Harbour <desk@library.example>"


def test_two_processes_send_each_notice_once(library, mailroom):
    addresses = [f"m{number:02}@example.org" for number in range(12)]
    due_soon(library, *addresses)
    mailroom.open().answering.clear()
    with ThreadPoolExecutor() as pool:
        command = "notices", "send", "--json"
        runs = [pool.submit(library.run, *command, **mailroom.environment()) for _ in range(2)]
        while mailroom.connections < 2 and not any(run.done() for run in runs):
            mailroom.answering.wait(0.01)
        mailroom.answering.set()
    sent = [run.result().json["sent"] for run in runs]
    assert min(sent) > 0
    assert sorted(mail.to[0] for mail in mailroom.received) == addresses


def test_letters_leave_the_list_only_when_marked(library, tmp_path):
    due_soon(library, "", "", "")
    shown = library.run("notices", "print")
    assert shown.out.count("Dear Ada Reader") == 3
    assert "#2" in shown.out
    ran = library.run("notices", "mark-printed", 2, 99, "--json")
    assert (ran.code, ran.json) == (1, {"printed": 1})

    file = tmp_path / "letters.txt"
    file.write_text("yesterday's")
    ran = library.run("notices", "print", "--output", file, "--mark")
    assert (ran.code, file.read_text()) == (1, "yesterday's")
    assert states(library) == ["to_print", "printed", "to_print"]
    file.unlink()
    assert library.run("notices", "print", "--output", file, "--mark").code == 0
    assert len(file.read_text().split("\f")) == 2
    assert states(library) == ["printed"] * 3


def test_a_mistake_in_a_template_is_named_and_loses_no_notice(library, mailroom):
    assert len(library.run("notices", "templates", "copy", "--json").json["copied"]) == 5
    assert library.run("notices", "templates", "check").code == 0
    path = library.folder / "templates" / "due_soon.txt"
    path.write_text(path.read_text().replace("{name}", "{nmae}"))
    checked = library.run("notices", "templates", "check")
    assert checked.code == 1
    assert f"{path}, line 3: {{nmae}}" in checked.out

    due_soon(library)
    ran = library.run("notices", "send", **mailroom.open().environment())
    assert ran.code == 1
    assert "{nmae}" in ran.err
    assert "Dear Ada Reader" in mailroom.received[0].text
