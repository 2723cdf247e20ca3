from functools import cache

import cv2
import numpy as np

from circulation.operations.credentials import GetCredentials
from devices.retina.generated import eye_picture

AGREES = {"They have heard this, and they agree": True}
FIRST, SECOND = "A picture of the retina", "Another picture of the same one"
picture = cache(eye_picture)


def test_an_eye_is_enrolled_from_pictures_only_with_consent_and_erased(clerk, public, tmp_path):
    card = public.member()
    for name, image in (
        ("a", picture(1, 0)),
        ("b", picture(1, 1)),
        ("wall", np.full((480, 640, 3), 90, np.uint8)),
    ):
        cv2.imwrite(str(tmp_path / f"{name}.bmp"), image)
    clerk.scan(card)
    clerk.more("Enrol an eye")
    assert "It keeps no picture." in clerk.text
    clerk.save({FIRST: tmp_path / "wall.bmp", SECOND: tmp_path / "b.bmp"}, "Enrol")
    assert clerk.marked == {"consent": "An eye is enrolled only with the member’s consent."}
    clerk.save(AGREES, "Enrol")
    assert clerk.marked == {FIRST: "No retina can be seen in this picture."}
    assert not public.do(GetCredentials(card)).eye_since
    clerk.save({FIRST: tmp_path / "a.bmp"}, "Enrol")
    assert "An enrolled eye" in clerk.text
    clerk.more("Erase the eye")
    clerk.press("Erase")
    assert not public.do(GetCredentials(card)).eye_since


def test_by_the_eye_scanner_through_the_server(public, through_server, open_desk):
    card = public.member()
    clerk = open_desk(public, eye={"kind": "simulated"}, backend=through_server(public)[1])
    clerk.sign_on("imogen")
    clerk.scan(card)
    clerk.more("Enrol an eye")
    clerk.save(AGREES, "Enrol")
    reader = clerk.dialog.reader
    clerk.key("Ctrl+L")
    assert reader.camera.health.detail == "The camera is not started."
    clerk.sign_on("imogen")
    reader.camera.hold(picture(1, 0))
    clerk.until(lambda: "That is one." in clerk.text)
    reader.camera.take_away()
    clerk.until(lambda: reader.ready)
    reader.camera.hold(picture(1, 1))
    clerk.until(lambda: clerk.toast == "The eye is enrolled.")
    assert public.do(GetCredentials(card)).eye_since
    assert reader.camera.health.detail == "The camera is not started."
