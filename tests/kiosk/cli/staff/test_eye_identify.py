import json

import cv2
import pytest

from devices.retina.generated import eye_picture
from tests.devices.retina.hardships import blurred
from tests.library import lendpoint


def save(path, picture):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(cv2.imencode(path.suffix, picture)[1])
    return path


@pytest.fixture
def gallery(tmp_path):
    save(tmp_path / "gallery/ada/1.jpg", eye_picture(1))
    save(tmp_path / "gallery/ada/2.png", eye_picture(1, 2))
    save(tmp_path / "gallery/Zoë B/left.jpg", eye_picture(2))
    return tmp_path / "gallery"


def identify(tmp_path, *arguments):
    return lendpoint(tmp_path / "no library", "eye", "identify", *arguments)


def lines(ran):
    return [json.loads(line) for line in ran.out.splitlines()]


def test_each_probe_gets_a_line_and_nothing_is_stored(tmp_path, gallery):
    for seed in 1, 2, 3:
        save(tmp_path / f"{seed}.jpg", eye_picture(seed, 1))
    save(tmp_path / "4.jpg", blurred(eye_picture(1), 0.015))
    probes = [f"{tmp_path}/./{number}.jpg" for number in (1, 2, 3, 4)]
    ran = identify(tmp_path, gallery, *probes, "--json", "--data", tmp_path / "no library")
    found = lines(ran)
    assert (ran.code, ran.err) == (0, "")
    assert [line["file"] for line in found] == probes
    assert [line["match"] for line in found] == ["ada", "Zoë B", None, None]
    assert set(found[0]) == {"file", "match", "score", "ms"}
    assert found[0]["score"] > 0.8 > 0.4 > found[2]["score"]
    assert found[3]["advice"] == "blurred"
    assert not (tmp_path / "no library").exists()


def test_a_bad_probe_names_its_fault_and_the_rest_go_on(tmp_path, gallery):
    (tmp_path / "empty.jpg").touch()
    probes = tmp_path / "empty.jpg", tmp_path / "absent.jpg", gallery / "ada/1.jpg"
    ran = identify(tmp_path, gallery, *probes, "--json")
    empty, absent, good = lines(ran)
    assert ran.code == 1
    assert "is empty" in empty["error"]
    assert "no such file" in absent["error"]
    assert (empty["match"], good["match"]) == (None, "ada")


def test_unusable_gallery_pictures_are_reported_and_left_out(tmp_path, gallery):
    (gallery / "ada/notes.txt").write_text("left eye")
    (gallery / "ada/.DS_Store").write_text("not ours")
    poor = save(gallery / "bo/1.jpg", blurred(eye_picture(3), 0.015))
    ran = identify(tmp_path, gallery, gallery / "ada/1.jpg", poor)
    assert ran.code == 0
    found, refused = ran.out.splitlines()
    assert found.startswith(f"{gallery}/ada/1.jpg: ada (score ")
    assert refused == f"{poor}: not compared, because it is blurred"
    notes, blur = ran.err.splitlines()
    assert "notes.txt: it is not an image" in notes
    assert "bo/1.jpg: it is blurred" in blur


@pytest.mark.parametrize(
    ("name", "cause"),
    [("absent", "does not exist"), ("ada/1.jpg", "is not a folder"), ("ada", "has no pictures")],
)
def test_a_wrong_gallery_is_a_wrong_call(tmp_path, gallery, name, cause):
    ran = identify(tmp_path, gallery / name, gallery / "ada/1.jpg")
    assert ran.code == 2
    assert cause in ran.err


def test_a_gallery_with_no_usable_picture_is_a_fault(tmp_path):
    poor = save(tmp_path / "gallery/bo/1.jpg", blurred(eye_picture(3), 0.015))
    ran = identify(tmp_path, tmp_path / "gallery", poor)
    assert ran.code == 1
    assert "no usable picture" in ran.err
