"""On real photographs, when they are at hand. The benchmark goes through all of them."""

import pytest

from devices.pictures import load_picture
from devices.retina import Advice, Gallery, examine
from tests.devices.retina.eyes import template_of
from tests.devices.retina.hardships import dusty, lit, moved
from tests.library import real_data


def hard(picture):
    return dusty(lit(moved(picture, 25, (0.05, -0.05), 1.1, fixed_edge=True), 0.5))


@pytest.mark.parametrize(("lens", "capture"), [(lambda p: p, lambda p: p), (dusty, hard)])
def test_enrolled_eyes_are_found_and_strangers_stay_out(lens, capture):
    eyes = sorted(path for path in real_data("retina").iterdir() if path.is_dir())
    gallery = Gallery()
    for folder in eyes[::2]:
        gallery.put(folder.name, [template_of(lens(load_picture(folder / "2.jpg")))])
    for folder in eyes:
        match = gallery.identify(template_of(capture(load_picture(folder / "4.jpg"))))
        assert match.key == (folder.name if folder in eyes[::2] else None)


def test_no_photograph_of_a_barcode_is_taken_for_an_eye():
    files = [file for file in real_data("barcodes").glob("*/*") if file.suffix != ".txt"]
    assert {examine(load_picture(file)) for file in files} == {Advice.not_an_eye}
