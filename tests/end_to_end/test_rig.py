"""The rig as a test engineer meets it."""

import json

import pytest
from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QImage

from kiosk.rig.script import LONGEST_LINE
from kiosk.ui.widgets.text import FittedText
from tests.end_to_end.rigs import rig_command
from tests.library import lendpoint


def answers(ran):
    return [json.loads(line) for line in ran.out.splitlines()]


@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_a_script_answers_a_line_a_step(library, ada, tmp_path, encoding, newline):
    book, script, shot = library.copy(), tmp_path / "visit.rig", tmp_path / "new" / "shot.png"
    steps = [*ada, f"scan {book}", f"shot {shot}", "expect outcome ok", "expect offline false"]
    steps += ["network down", "tap finish", "tap return", f"scan {book}", "expect due null"]
    script.write_text("\n".join(["# a visit", "", *steps]), encoding, newline=newline)

    ran = library.run("rig", script, "--at", "2027-03-01T10:00")

    assert (ran.code, ran.err) == (0, "")
    said = answers(ran)
    assert [each["step"] for each in said] == [
        step.replace("pin 4821", "pin ****") for step in steps
    ]
    assert all({"screen", "outcome", "due", "offline", "text", "ms"} < set(each) for each in said)
    assert (said[2]["due"], said[-1]["outcome"]) == ("2027-03-31", "ok")
    assert QImage(str(shot)).size().toTuple() == (1920, 1080)
    assert "4821" not in (library.folder / "logs" / "lendpoint.log").read_text()


def test_a_failed_expectation_stops_the_run_with_1(library):
    ran = library.run("rig", "-", stdin="scan 1\nexpect outcome ok\ntap return\n")
    assert ran.code == 1
    assert [each.get("error") for each in answers(ran)] == [
        None,
        "Expected outcome 'ok', but it was 'unknown_card'.",
    ]


def test_steps_that_cannot_be_carried_out_say_why(rig, tmp_path):
    (tmp_path / "file").touch()
    for step, why in {
        "dance": "Unknown step",
        "scan": "Give the label",
        "bytes xyz": "hexadecimal",
        "pin 1234": "PIN pad is not on screen",
        "pin abcd": "digits",
        "tap finish": "borrow, return",
        "at tomorrow": "2027-03-01T10:00",
        "at 9999-12-31T23:59": "years",
        "wait -1": "seconds",
        "wait nan": "seconds",
        "wait 99999999999": "seconds",
        "listen 0.1": "No scan came",
        "network sideways": "network down",
        "size 1x1": "1920x1080",
        "camera a.png": "no such file",
        "shot a.exe": ".png",
        f"shot {tmp_path}/file/a.png": "Cannot write",
        "type a": "No such button",
        "key f5": "The keys are",
        "fail toaster": "The devices are",
        "fail printer fire": "paper_out",
        "expect colour red": "The keys are",
    }.items():
        answer = rig.attempt(step)
        assert why in answer["error"], step
        assert answer["screen"] == "welcome"


def test_a_mistyped_pin_step_is_masked_too(rig):
    assert "4821" not in str([rig.attempt(step) for step in ("pni 4821", "pin4821", "PIN 4821")])


def test_a_button_under_the_warning_cannot_be_tapped(rig, ada):
    rig(*ada, "wait 50")
    assert "finish, more_time" in rig.attempt("tap return")["error"]


def test_an_answer_comes_only_after_its_result_is_painted(qapp, rig, library, ada):
    painted = []

    class Watcher(QObject):
        def eventFilter(self, watched, event):
            if event.type() == QEvent.Type.Paint and isinstance(watched, FittedText):
                painted.append(watched.text())
            return False

    watcher = Watcher()
    qapp.installEventFilter(watcher)  # and not on each label, since a page is made when needed
    try:
        for title in "First", "Second":
            rig(*ada * (title == "First"), f"scan {library.copy(title)}")
            assert title in painted
    finally:
        qapp.removeEventFilter(watcher)


def test_the_window_can_be_turned_in_mid_visit(rig, library, ada, tmp_path):
    before = rig(*ada, f"scan {library.copy()}")["text"]
    assert rig("size 1080x1920", f"shot {tmp_path}/tall.png")["text"] == before
    assert QImage(f"{tmp_path}/tall.png").size().toTuple() == (1080, 1920)
    rig("tap finish", "expect screen summary")


def test_between_steps_the_clock_runs_in_real_time(library, qtbot):
    with rig_command(library.folder, kiosk__summary_seconds=3) as rig:
        rig("tap return", "tap finish", "wait 2", "expect screen summary")
        qtbot.waitUntil(lambda: rig("network up")["screen"] == "welcome", timeout=20_000)


def test_wrong_calls_name_their_cause(library, tmp_path):
    missing = library.run("rig", tmp_path / "absent.rig")
    assert (missing.code, "absent.rig: No such file" in missing.err) == (2, True)
    endless = library.run("rig", "-", stdin="scan " + "9" * LONGEST_LINE)
    assert (endless.code, "longer than" in endless.err) == (2, True)
    for command in ["rig", "-"], ["run"]:
        no_library = lendpoint(tmp_path / "empty", *command)
        assert (no_library.code, "lendpoint init" in no_library.err) == (1, True)
