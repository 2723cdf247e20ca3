import cv2
import numpy as np
import pytest

from devices.retina import Advice, examine, same_eye
from devices.retina.generated import eye_picture
from tests.devices.retina.eyes import eye, template_of
from tests.devices.retina.hardships import as_jpeg, blurred, grey, lit, noisy, resized

ORDINARY = {
    "dimmed to half": lambda picture: lit(picture, 0.5),
    "bright": lambda picture: lit(picture, 1.6),
    "small": lambda picture: resized(picture, 0.55),
    "large": lambda picture: resized(picture, 4),
    "coarse JPEG": lambda picture: as_jpeg(picture, 40),
    "noisy": lambda picture: noisy(picture, 4),
    "a little soft": lambda picture: blurred(picture, 0.003),
    "grey": grey,
    "with alpha": lambda picture: cv2.cvtColor(picture, cv2.COLOR_BGR2BGRA),
    "cut at top and bottom": lambda picture: picture[80:-80],
    "off centre on a wide sensor": lambda picture: np.pad(picture, ((0, 60), (500, 20), (0, 0))),
    "on a grey ground": lambda picture: np.maximum(picture, 25),
}


@pytest.mark.parametrize("change", ORDINARY)
def test_ordinary_variation_passes_and_still_matches(change):
    assert same_eye(template_of(ORDINARY[change](eye_picture(1, 1))), eye(1))


@pytest.mark.parametrize(
    ("spoil", "advice"),
    [
        (lambda picture: lit(picture, 0.08), Advice.too_dark),
        (lambda picture: lit(picture, 5), Advice.too_bright),
        (lambda picture: blurred(picture, 0.01), Advice.blurred),
        (lambda picture: noisy(blurred(picture, 0.02), 3), Advice.blurred),
        (lambda picture: resized(picture, 0.25), Advice.blurred),
        (lambda picture: picture[..., ::-1], Advice.not_an_eye),
    ],
)
def test_a_poor_capture_gets_advice(spoil, advice):
    assert examine(spoil(eye_picture(1))) is advice


def blank(colour, height=480, width=640):
    return np.full((height, width, 3), colour, np.uint8)


@pytest.mark.parametrize(
    "picture",
    [
        blank(0),
        blank(255),
        blank((40, 85, 170)),
        noisy(blank(3), 3),
        noisy(blank(128), 60),
        cv2.rectangle(blank(0), (120, 60), (520, 420), (40, 85, 170), -1),
        cv2.putText(blank(0), "Lendpoint", (20, 260), 0, 3, (40, 85, 170), 9),
        blank(90, 0, 0),
        blank(90, 1, 1),
        blank(90, 100, 5000),
    ],
)
def test_something_else_is_not_an_eye(picture):
    assert examine(picture) is Advice.not_an_eye


def test_an_empty_field_gives_no_template():
    field = cv2.circle(blank(0), (320, 240), 220, (40, 85, 170), -1)
    assert examine(field) is Advice.blurred
    assert examine(noisy(field, 8)) is Advice.blurred


def test_any_scatter_of_shapes_gets_advice():
    chance = np.random.default_rng(1)
    for _ in range(150):
        picture = blank(0, *chance.integers(100, 500, 2))
        for _ in range(chance.integers(1, 4)):
            centre, colour = chance.integers(-50, 500, 2), np.sort(chance.integers(0, 256, 3))
            cv2.circle(picture, centre.tolist(), int(chance.integers(20, 300)), colour.tolist(), -1)
        assert isinstance(examine(picture), Advice)


def test_an_array_that_is_no_picture_is_a_named_error():
    with pytest.raises(ValueError, match="8-bit"):
        examine(np.zeros((300, 300, 3), np.float32))


def test_the_picture_is_left_as_it_was():
    picture = eye_picture(1)
    examine(picture)
    assert np.array_equal(picture, eye_picture(1))
