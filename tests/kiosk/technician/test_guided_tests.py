"""Each device's live state and guided test."""

import zipfile

import cv2
from PySide6.QtCore import QPointF, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from devices.retina.generated import eye_picture
from devices.sound import Cue
from devices.sound.simulated import SimulatedSound
from kiosk.installation.device_kinds import KINDS
from kiosk.technician.guided_tests.touch import TouchSurface
from tests.end_to_end.pictures import photograph, save
from tests.kiosk.technician.tour import SMALL_CAMERA


def test_each_fault_shows_on_its_tile_and_goes_when_it_is_mended(inside):
    rig = inside(camera=SMALL_CAMERA)

    def state(device):
        return rig.bench.front.findChild(QWidget, device).accessibleDescription()

    for device in KINDS:
        rig(f"fail {device} unplug")
        assert "unplugged" in state(device) or "has failed" in state(device), device
        rig(f"mend {device}")
        assert state(device).startswith(("Ready", "Types as a keyboard")), device


def test_sound_with_nothing_to_play_through_is_not_called_ready(inside, monkeypatch):
    monkeypatch.setattr("devices.sound.base.PLAYERS", ["no-such-player"])
    monkeypatch.setattr("devices.sound.system.SystemSound", SimulatedSound)  # so it seems healthy
    inside(sound={"kind": "system"})("expect text There is no sound player.")


def test_the_camera_is_measured_and_what_it_reads_lends_nothing(inside, library, tmp_path):
    rig, card = inside(camera=SMALL_CAMERA), library.member(pin="4821")
    label = photograph(card)[180:420, 380:900]
    rig("tap camera", "expect text Show it a barcode")
    sharp = rig(f"camera {save(label, tmp_path / 'sharp.png')}")["text"]
    for words in f"{card} (Code 128)", "Light: good", "Focus: sharp", "520 × 240", "Frame rate":
        assert words in sharp
    blurred = save(cv2.GaussianBlur(label, (0, 0), 5), tmp_path / "blurred.png")
    rig(f"camera {blurred}", "expect text Focus: blurred", "expect text No barcode is read")
    rig("tap back", "tap close", "expect screen welcome")
    rig(f"camera {tmp_path / 'sharp.png'}", "expect screen pin")


def test_the_eye_scanner_says_whether_a_capture_would_do(inside, tmp_path):
    rig, eye = inside(), eye_picture(2, 0)
    rig("tap camera", "expect text It is not in use", "tap back")
    rig("tap eye", "expect text Look into the eye scanner")
    rig(f"eye {save(eye // 8, tmp_path / 'dark.png')}", "expect text Light: dark")
    rig(f"eye {save(eye, tmp_path / 'eye.png')}", "expect text This capture can be used")


def test_the_printer_the_sounds_and_the_voice_are_tried(inside):
    rig = inside()
    assert rig("tap printer", "tap print", "expect text was printed")["printed"]
    rig("fail printer paper_out", "tap print", "expect text was not printed")
    assert "not printed" not in rig("mend printer")["text"]
    rig("tap back", "tap sound", *(f"tap play:{cue}" for cue in Cue))
    assert rig.bench.station.sound.played[-len(Cue) :] == list(Cue)
    rig("tap back", "tap speech", "tap say:fr", "expect spoken Bienvenue")


def test_the_touch_screen_is_judged_by_where_touches_land(inside):
    rig = inside()
    rig("tap touch")
    surface, frame = rig.bench.front.findChild(TouchSurface), rig.bench.frame
    for verdict, lands in {
        "land where they should": lambda x, y: (x + 0.005, y),
        "mirrored left to right": lambda x, y: (1 - x, y),
        "pixels off": lambda x, y: (0.9 * x, y),
    }.items():
        for aim in (0, 0), (0.5, 0), (1, 0), (1, 1), (0.5, 1), (0, 1):
            spot = surface.mapTo(frame, surface.pixel(QPointF(*lands(*aim))))
            QTest.mouseClick(frame.windowHandle(), Qt.MouseButton.LeftButton, pos=spot)
        assert verdict in rig.bench.look().text
        rig("tap again")


def test_the_doctor_and_the_support_bundle_need_no_terminal(inside, library):
    rig = inside()
    rig("tap backend", "expect text A change reached the disk in", "tap back")
    rig("tap doctor", "expect text No backup of", "expect text Fix: Run `lendpoint backup`")
    saved = rig("tap support")["text"]
    [bundle] = (library.folder / "support").iterdir()
    assert str(bundle) in saved
    with zipfile.ZipFile(bundle) as opened:
        assert b"No backup of" in opened.read("findings.json")
