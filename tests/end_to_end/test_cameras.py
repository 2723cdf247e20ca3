"""Books and IDs by camera, and eyes, through the real decoder and the real matcher."""

import sqlite3
from base64 import b64encode
from contextlib import closing
from functools import cache

import cv2
import pytest

from circulation.engine.capabilities import Capabilities
from circulation.operations.cards import IssueCard, ReportCardLost
from circulation.operations.copies import GetCopy
from circulation.operations.credentials import EnrolEye, GetCredentials, LinkId, ListEyes
from circulation.operations.members import GetMember, RemoveMember
from circulation.operations.signing_in import SignIn
from devices.pictures import load_picture
from devices.retina import examine
from devices.retina.generated import eye_picture
from tests.branch import Network
from tests.end_to_end.pictures import licence, photograph, save
from tests.library import real_data


@pytest.fixture(scope="module")
def eye(tmp_path_factory):
    folder = tmp_path_factory.mktemp("eyes")
    return cache(lambda who, n: save(eye_picture(who, n), folder / f"{who}-{n}.png"))


@pytest.fixture
def showing(tmp_path):
    """The step that holds these barcodes before the camera."""
    return lambda *texts: f"camera {save(photograph(*texts), tmp_path / 'shown.png')}"


@pytest.fixture
def card(ada):
    return ada[0].removeprefix("scan ")


@pytest.fixture
def enrolled(library, card, eye):
    assert enrol(library, card, eye(1, 0), eye(1, 1)) == "ok"


def enrol(library, card, *pictures, consent=("--consent",)):
    ran = library.run("eye", "enrol", card, *pictures, *consent, "--json")
    assert ran.code == (ran.json["outcome"] != "ok")
    return ran.json["outcome"]


def on_disk(folder):
    return b"".join(path.read_bytes() for path in folder.rglob("*") if path.is_file())


def in_file(path, statement):
    with closing(sqlite3.connect(path)) as db:
        return db.execute(statement).fetchall()


def test_a_card_and_a_book_are_read_by_camera_and_the_label_beats_the_isbn(
    rig, library, card, showing
):
    book = library.copy("Tide Tables")
    rig(showing(card), "expect screen pin")
    assert "does not run" in rig.attempt(showing(book))["error"]
    rig("pin 4821")
    rig(showing("9780306406157", book), "expect outcome ok", "expect text Borrowed\nTide Tables")
    assert "ISBN" not in rig("wait 0")["text"]
    rig(showing("9780306406157"), "expect outcome isbn_not_item")
    rig(showing(), "expect outcome null")


def test_a_book_held_in_view_is_one_scan_and_the_preview_is_live(start_rig, library, qtbot):
    rig = start_rig(camera={"kind": "simulated"})
    station = rig.bench.station
    scanner, inputs = rig.bench.station.cameras.barcodes, station.machine.inputs
    before = rig.bench.frame.grab().toImage()
    scanner.camera.hold(photograph("UNKNOWN-1"))
    enough = scanner.frames_read + 20
    qtbot.waitUntil(lambda: scanner.frames_read > enough, timeout=30_000)
    assert station.machine.inputs == inputs + 1
    rig("wait 20", "expect text Hold the barcode in the frame")
    qtbot.waitUntil(lambda: rig.bench.frame.grab().toImage() != before)


def test_missing_cameras_are_one_message_each_and_the_rest_works(
    start_rig, library, ada, tmp_path, qtbot
):
    missing = {"kind": "opencv", "device": str(tmp_path / "video0")}
    rig = start_rig(camera=missing, eye=missing)
    qtbot.waitUntil(lambda: "The camera is not working" in rig("wait 0")["text"], timeout=20_000)
    rig("tap eye")
    qtbot.waitUntil(lambda: "eye scanner is not working" in rig("wait 0")["text"], timeout=20_000)
    rig(*ada, f"scan {library.copy()}", "expect outcome ok")


def test_a_file_that_is_no_picture_fails_its_step_by_name(rig, tmp_path):
    (tmp_path / "empty.png").touch()
    for step in "camera", "eye":
        assert "empty.png" in rig.attempt(f"{step} {tmp_path}/empty.png")["error"]


def test_a_linked_licence_stands_for_the_card_and_the_pin_is_still_asked(
    start_rig, library, ada, showing
):
    rig = start_rig(signin={"pin": False})
    rig(showing(licence()), "expect outcome unknown_card", "expect text not linked")
    rig(ada[0], "tap options", "tap link_id", showing(licence()), "expect text Your ID is linked")
    rig("tap back", "tap finish")

    # Reissued, and this time read by a 2D scanner.
    rig(f"bytes {licence(issue='SECOND').encode().hex()}", "expect screen pin")
    rig("pin 0000", "expect outcome wrong_pin", "pin 4821", "expect text Ada Reader")
    rig(showing(licence("Z998878")), "expect outcome unknown_card", "expect screen welcome")

    for field in "Z998877", "INVENTEDSON", "NOWHERE", "02301990", "636099":
        assert field.encode() not in on_disk(library.folder)
    rig(ada[0], "tap options", "tap unlink_id", "tap back", "tap finish")
    rig(showing(licence()), "expect outcome unknown_card")


def test_another_card_ends_the_visit_of_someone_who_was_linking_an_id(rig, library, ada):
    rig(*ada, "tap options", "tap link_id")
    for label in ada[0], f"scan {library.copy()}", "scan 12":
        rig(label, "expect outcome not_an_id", "expect screen link_id")
    rig(f"scan {library.member('Bo')}", "expect screen pin")
    assert "Ada" not in rig.holds_in_memory


def test_a_campus_card_links_once_and_follows_the_library_card(rig, library, card):
    other, book = library.member(), library.copy()
    outcomes = [
        library.run("id", "link", who, label, "--json").json["outcome"]
        for who, label in [
            (card, "Campus-0042"),
            (other, "CAMPUS-0042"),
            (other, book),
            (other, "12"),
        ]
    ]
    assert outcomes == ["ok", "duplicate", "not_an_id", "not_an_id"]
    library.do(ReportCardLost(card))
    rig("scan cAMPUS-0042", "expect outcome card_lost")
    library.do(IssueCard(card))
    rig("scan Campus-0042", "pin 4821", "expect text Ada Reader")


def test_an_eye_signs_in_and_a_strangers_stays_out(rig, library, enrolled, eye, showing):
    stranger = rig("tap eye", f"eye {eye(2, 0)}")
    assert (stranger["screen"], stranger["outcome"]) == ("eye", "unknown_eye")
    assert "use your card" in stranger["text"]
    rig(f"eye {eye(1, 2)}", "expect outcome ok", "expect screen borrow", "expect text Ada Reader")
    assert not rig.bench.station.cameras.eye.camera.health.ok, "it runs only while it is needed"
    rig(showing(library.copy()), "expect outcome ok", "tap finish")
    assert "Field Guide" not in rig(f"eye {eye(1, 3)}", "expect screen borrow")["text"]


def test_a_real_eye_enrolled_from_two_photographs_signs_in_with_a_third(rig, library, card):
    hers, other = sorted(path for path in real_data("retina").iterdir() if path.is_dir())[:2]
    first, second, third, *_ = sorted(hers.glob("*.jpg"))
    assert enrol(library, card, first, second) == "ok"
    rig(f"eye {next(other.glob('*.jpg'))}", "expect outcome unknown_eye")
    rig(f"eye {third}", "expect screen borrow")


def test_a_poor_capture_gets_advice_and_is_never_matched(rig, enrolled, eye, tmp_path):
    good = load_picture(eye(1, 2))
    for poor, advice in (
        (cv2.GaussianBlur(good, (0, 0), 9), "blurred"),
        (good // 10, "too dark"),
        (photograph("30000000000012"), "No eye is in view"),
    ):
        rig(f"eye {save(poor, tmp_path / 'poor.png')}", "expect outcome poor_capture")
        rig("expect screen eye", f"expect text {advice}")


def test_repeated_failures_are_slowed_even_across_visits(rig, enrolled, eye, ada):
    for _ in range(5):
        rig(f"eye {eye(2, 0)}", "expect outcome unknown_eye", "tap back")
    rig(f"eye {eye(1, 2)}", "expect outcome locked_out")
    rig("wait 11", f"eye {eye(1, 2)}", "expect screen borrow")


def test_with_card_the_eye_stands_for_that_cards_pin_only(start_rig, library, enrolled, eye, ada):
    rig = start_rig(signin={"eye": "with_card"})
    assert "No such button" in rig.attempt("tap eye")["error"]
    rig(
        f"scan {library.member('Bo', pin='1357')}", f"eye {eye(1, 2)}", "expect outcome unknown_eye"
    )
    rig("tap back", "expect screen pin", ada[0], f"eye {eye(1, 2)}", "expect text Ada Reader")


def test_off_hides_the_eye_but_a_member_can_still_erase_theirs(
    start_rig, library, enrolled, ada, card
):
    rig = start_rig(signin={"eye": "off"})
    assert "No such button" in rig.attempt("tap eye")["error"]
    assert "With your eye" not in rig(*ada, "tap options", "tap erase_eye")["text"]
    assert library.do(GetCredentials(card)).eye_since is None


def test_a_member_enrols_and_erases_their_own_eye_at_the_kiosk(rig, library, ada, card, eye):
    consent = rig(*ada, "tap options", "tap enrol", "expect screen consent")["text"]
    rig("tap agree", f"eye {eye(1, 0)}", f"eye {eye(2, 0)}", "expect outcome captures_differ")
    rig(f"eye {eye(1, 0)}", "expect text once more", f"eye {eye(1, 1)}", "expect screen pin")
    rig("pin 0000", "expect outcome wrong_pin")
    assert library.do(GetCredentials(card)).eye_since is None
    rig("pin 4821", "expect text Your eye is enrolled", "tap back", "tap finish", "tap done")

    [(agreed, by)] = in_file(library.folder / "library.db", "SELECT consent, enrolled_by FROM eyes")
    assert (agreed in consent, by) == (True, "member:1")
    rig(f"eye {eye(1, 2)}", "tap options", "tap erase_eye", "tap back", "tap finish", "tap done")
    rig(f"eye {eye(1, 2)}", "expect outcome unknown_eye")


def test_the_command_enrols_only_two_agreeing_captures_of_a_free_eye_with_consent(
    library, enrolled, eye, tmp_path
):
    bo, dark = library.member("Bo"), save(eye_picture(2, 1) // 10, tmp_path / "dark.png")
    assert [
        enrol(library, bo, eye(2, 0), eye(2, 1), consent=()),
        enrol(library, bo, eye(2, 0)),
        enrol(library, bo, eye(2, 0), dark),
        enrol(library, bo, eye(2, 0), eye(3, 0)),
        enrol(library, bo, eye(1, 2), eye(1, 3)),
        enrol(library, "nobody", eye(2, 0), eye(2, 1)),
    ] == [
        "no_consent",
        "too_few_captures",
        "poor_capture",
        "captures_differ",
        "eye_taken",
        "unknown_card",
    ]
    assert library.do(GetCredentials(bo)).eye_since is None


def test_templates_are_stored_encrypted_and_go_with_their_member(library, card, enrolled, eye):
    template = examine(load_picture(eye(1, 0))).to_bytes()
    stored = on_disk(library.folder)
    assert template[200:232] not in stored
    assert b64encode(template)[200:232] not in stored
    [(sealed,)] = in_file(library.folder / "library.db", "SELECT templates FROM eyes")
    library.do(RemoveMember(card))
    assert sealed[200:232].encode() not in on_disk(library.folder)


def test_without_the_librarys_key_eyes_fail_plainly_and_cards_work(
    start_rig, library, enrolled, eye, ada
):
    (library.folder / "keys" / "library.key").unlink()
    rig = start_rig()
    rig(f"eye {eye(1, 2)}", "expect outcome key_unavailable", *ada, "expect screen borrow")
    assert "signin.key_file" in library.run("id", "link", ada[0][5:], "CAMPUS-1").out
    assert [library.run("eye", "erase-all", *sure).code for sure in ([], ["--yes"])] == [2, 0]
    assert enrol(library, ada[0][5:], eye(1, 0), eye(1, 1)) == "ok"


def test_only_a_kiosk_may_vouch_for_an_eye_and_only_as_the_library_allows(library, card):
    def terminal(mode, **who):
        return library.terminal(ways=Capabilities(mode, lambda: b"k" * 32), **who)

    staff = terminal("alone", operator=True)
    assert staff.call(EnrolEye(card, ("AAAA",), " ")).code == "no_consent"
    staff.call(EnrolEye(card, ("AAAA",), "Yes."))
    [(eye_id, member_id)] = terminal("alone", kiosk=True).call(ListEyes())
    assert member_id == library.do(GetMember(card)).id
    assert [
        getattr(backend.call(SignIn("", eye=claimed)), "code", "ok")
        for backend, claimed in (
            (terminal("alone"), eye_id),
            (terminal("off", kiosk=True), eye_id),
            (terminal("with_card", kiosk=True), eye_id),
            (terminal("alone", kiosk=True), eye_id + 1),
            (terminal("alone", kiosk=True), eye_id),
        )
    ] == [*["not_allowed"] * 3, "unknown_eye", "ok"]
    assert library.call(LinkId(card, "CAMPUS-1")).code == "key_unavailable"


def test_by_eye_and_camera_online_and_offline_and_erasure_reaches_the_replica(
    library, tmp_path, start_rig, card, enrolled, eye, showing
):
    books = library.copy(), library.copy()
    assert library.run("id", "link", card, "CAMPUS-0042").code == 0
    with Network(library, tmp_path) as network:
        branch = network.branch()
        branch.now = library.now
        rig = start_rig(branch, **branch.sections())
        for state, book in zip(("up", "down"), books, strict=True):
            rig(f"network {state}", f"eye {eye(2, 0)}", "expect outcome unknown_eye")
            rig(f"eye {eye(1, 2)}", "expect screen borrow", showing(book), "expect outcome ok")
            rig(f"expect offline {str(state == 'down').lower()}")
            rig("tap finish", "scan CAMPUS-0042", "pin 4821", "tap finish", "tap done")

        [(sealed,)] = in_file(branch.folder / "replica.db", "SELECT templates FROM eyes")
        library_key = (library.folder / "keys" / "library.key").read_text().strip()
        assert library_key.encode() not in branch.on_disk()
        assert library.run("eye", "erase", card, "--json").json == {"outcome": "ok"}
        rig("network up", "network down", f"eye {eye(1, 2)}", "expect outcome unknown_eye")

        assert sealed[200:232].encode() not in branch.on_disk()
        assert [library.do(GetCopy(book)).status for book in books] == ["on_loan"] * 2
