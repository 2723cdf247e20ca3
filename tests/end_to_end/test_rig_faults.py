"""Simulators that fail on a rig's word, JUnit XML, and a script played many times."""

import json
from xml.etree import ElementTree

from circulation.operations.copies import GetCopy
from kiosk.installation.device_kinds import device_kind
from tests.end_to_end.pictures import photograph, save


def test_a_failing_scanner_lends_nothing_until_it_is_mended(rig, library, ada):
    scan = f"scan {library.copy()}"
    rig(*ada, "fail scanner", "expect text Scanner unplugged", scan, "expect outcome null")
    assert "unplugged" not in rig("fail scanner silence", scan, "expect outcome null")["text"]
    assert rig("fail scanner garbage", scan)["outcome"] != "ok"
    rig("mend scanner", scan, "expect outcome ok")


def test_a_failing_camera_reads_nothing(start_rig, library, tmp_path, monkeypatch):
    rig = start_rig(camera={"kind": "simulated", "width": 320, "height": 240})
    monkeypatch.setattr("kiosk.rig.camera_steps._BARCODE_SECONDS", 0)
    label = photograph(library.member(pin="4821"))[220:400, 400:880]
    show = f"camera {save(label, tmp_path / 'card.png')}"
    assert device_kind("camera").faults == device_kind("eye").faults
    for fault in device_kind("camera").faults:
        seen = rig(f"fail camera {fault}", show, "expect screen welcome")
        assert ("camera is not working" in seen["text"]) == (fault in ("unplug", "silence"))
    rig("mend camera", show, "expect screen pin")
    rig("tap cancel", "tap eye", "fail eye unplug", "expect text eye scanner is not working")
    assert "not working" not in rig("mend eye")["text"]


def test_no_receipt_is_offered_by_a_printer_that_has_failed(start_rig, library, ada):
    rig = start_rig(kiosk={"summary_seconds": 120})
    rig(*ada, f"scan {library.copy('Tide Tables')}", "tap finish")
    for fault in "paper_out", "unplug", "jam", "cover_open":
        rig(f"fail printer {fault}")
        assert "No such button" in rig.attempt("tap print")["error"], fault
    rig("fail printer paper_low", "tap print", "expect printed Tide Tables")


def test_a_failed_voice_or_loudspeaker_is_silent_and_the_kiosk_lends(rig, library, ada):
    played = rig.bench.station.sound
    rig("key f1", "fail speech", "fail sound silence")
    before = played.played
    lent = rig(*ada, f"scan {library.copy()}")
    assert (lent["outcome"], lent["spoken"], played.played) == ("ok", "", before)
    rig("mend speech", "mend sound", f"scan {library.copy()}", "expect spoken Borrowed")
    assert played.played == [*before, "ok"]


def test_a_device_that_is_not_simulated_cannot_be_failed(start_rig):
    rig = start_rig(printer={"kind": "off"})
    assert "printer.kind is off" in rig.attempt("fail printer")["error"]


def test_a_script_is_repeated_and_written_as_junit(library, ada, tmp_path):
    book, script, report = library.copy(), tmp_path / "a<b.rig", tmp_path / "new" / "report.xml"
    lend = f"scan {book}", "expect outcome ok"
    script.write_text("\n".join([*ada, *lend, "tap return", *lend, "tap finish"]))

    ran = library.run("rig", script, "--repeat", 3, "--junit", report, "--size", "640x480")

    assert (ran.code, ran.err, library.do(GetCopy(book)).times_lent) == (0, "", 3)
    rounds = [json.loads(line)["round"] for line in ran.out.splitlines()]
    assert rounds == [1] * 8 + [2] * 8 + [3] * 8
    [suite] = ElementTree.parse(report).getroot()
    assert [suite.get(key) for key in ("name", "tests", "failures")] == ["a<b", "24", "0"]
    assert (suite[9].get("classname"), suite[9].get("name")) == ("a<b.round2", "2: pin ****")
    assert "pin 4821" not in report.read_text()


def test_junit_holds_the_step_that_failed_or_why_none_ran(library, ada, tmp_path):
    report = tmp_path / "report.xml"
    steps = [*ada, f"scan {library.copy()}", "expect outcome ok", "tap finish", "scan <&\x01>\n"]
    options = "--repeat", 5, "--junit", report, "--size", "640x480"

    ran = library.run("rig", "-", *options, stdin="\n".join(steps))

    assert (ran.code, ran.err.startswith("Step 4 of round 2 failed.")) == (1, True)
    [suite] = ElementTree.parse(report).getroot()
    assert (len(suite), suite.get("failures")) == (10, "1")
    assert "already_yours" in suite[-1].find("failure").get("message")

    assert library.run("rig", tmp_path / "absent.rig", *options).code == 2
    assert "No such file" in ElementTree.parse(report).find(".//error").get("message")
    before = report.read_bytes()
    assert "is the script" in library.run("rig", report, *options).err
    assert report.read_bytes() == before
