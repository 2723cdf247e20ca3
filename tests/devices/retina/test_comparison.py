from itertools import combinations

import cv2
import pytest

from devices.retina import same_eye, score
from devices.retina.gallery import DOUBT
from devices.retina.generated import eye_picture
from tests.devices.retina.eyes import eye, template_of
from tests.devices.retina.hardships import dusty, grey, lit, moved


def test_captures_of_one_eye_agree_whichever_comes_first():
    for seed in range(4):
        assert score(eye(seed), eye(seed, 1)) > 0.85
        assert score(eye(seed, 1), eye(seed)) > 0.85


def test_a_capture_agrees_with_itself():
    assert score(eye(1), eye(1)) > 0.98


def test_different_eyes_are_not_even_in_doubt():
    assert max(score(eye(a), eye(b)) for a, b in combinations(range(6), 2)) < DOUBT


def test_a_mirrored_eye_is_another_eye():
    assert not same_eye(eye(1), template_of(cv2.flip(eye_picture(1), 1)))


@pytest.mark.parametrize("fixed_edge", [False, True])
@pytest.mark.parametrize(("turn", "scale"), [(25, 0.9), (-25, 1.1)])
def test_an_eye_turned_shifted_scaled_and_dimmed_is_the_same(turn, scale, fixed_edge):
    picture = lit(moved(eye_picture(2, 1), turn, (0.08, -0.06), scale, fixed_edge), 0.5)
    assert same_eye(template_of(picture), eye(2))


DIRT = {
    "dark": dusty,
    "faint": lambda picture: dusty(picture, hairs=30, depth=0.2),
    "the colour of blood": lambda picture: dusty(picture, 100, 30, 0.35, tint=(0.8, 1, 0.4)),
    "on a grey camera": lambda picture: grey(dusty(picture, hairs=30, depth=0.25)),
}


@pytest.mark.parametrize("kind", DIRT)
def test_the_same_dirt_neither_joins_two_eyes_nor_parts_one(kind):
    enrolled, again, stranger = (
        template_of(DIRT[kind](eye_picture(*which))) for which in ((1, 0), (1, 1), (2, 0))
    )
    assert same_eye(again, enrolled)
    assert score(stranger, enrolled) < DOUBT
