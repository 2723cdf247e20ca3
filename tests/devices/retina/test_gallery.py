from concurrent.futures import ThreadPoolExecutor

import pytest

from devices.retina import EyeMatch, Gallery
from devices.retina.comparison import THRESHOLD, ProbeCapture
from tests.devices.retina.eyes import eye, gallery_of


def test_an_enrolled_eye_is_found_and_a_stranger_is_not():
    gallery = gallery_of(*range(8))
    assert [gallery.identify(eye(seed, 1)).key for seed in (0, 3, 7, 8)] == [0, 3, 7, None]


def test_an_empty_gallery_knows_nobody():
    assert Gallery().identify(eye(1)) == Gallery().verify(1, eye(1)) == EyeMatch(None, 0)
    assert not Gallery().resembles_another(1, eye(1))


def test_one_eye_under_two_keys_signs_in_neither():
    gallery = gallery_of(1, 2)
    gallery.put("twin", [eye(1, 2)])
    match = gallery.identify(eye(1, 1))
    assert match.key is None
    assert match.score >= match.runner_up > THRESHOLD


def test_many_templates_of_one_key_do_not_hide_a_rival():
    gallery = Gallery()
    gallery.put("many", [eye(1)] * 12)
    assert gallery.identify(eye(1)).key == "many"
    gallery.put("rival", [eye(1, 2)])
    assert gallery.identify(eye(1)).key is None
    assert gallery.resembles_another("many", eye(1))


def test_a_key_may_hold_both_eyes():
    gallery = Gallery()
    gallery.put("both", [eye(1), eye(1, 2), eye(2), eye(2, 2)])
    assert gallery.identify(eye(1, 1)).key == gallery.identify(eye(2, 1)).key == "both"


@pytest.mark.parametrize(
    ("best", "second", "key", "resembles"),
    [(0.54, 0.1, None, False), (0.6, 0.3, 1, False), (0.6, 0.5, None, True), (0.9, 0.5, 1, True)],
)
def test_doubt_signs_in_nobody_and_bars_enrolment(monkeypatch, best, second, key, resembles):
    gallery = gallery_of(1)
    gallery.put(2, [eye(1, 2)])
    monkeypatch.setattr(
        ProbeCapture, "score", lambda _, enrolled: best if enrolled == eye(1) else second
    )
    assert gallery.identify(eye(1, 1)).key == key
    assert gallery.resembles_another(1, eye(1, 1)) is resembles


def test_verifying_looks_at_that_key_alone():
    gallery = gallery_of(1, 2)
    assert [gallery.verify(key, eye(1, 1)).key for key in (1, 2, 3)] == [1, None, None]


def test_an_eye_resembles_its_owner_alone():
    gallery = gallery_of(1, 2)
    assert gallery.resembles_another(2, eye(1, 1))
    assert gallery.resembles_another("new", eye(1, 1))
    assert not gallery.resembles_another(1, eye(1, 1))
    assert not gallery.resembles_another("new", eye(3))


def test_putting_replaces_and_dropping_forgets():
    gallery = gallery_of(1, 2, 3)
    gallery.put(1, [eye(4)])
    gallery.drop(2)
    gallery.drop("never there")
    gallery.put(3, [])
    assert (len(gallery), 1 in gallery, 2 in gallery) == (1, True, False)
    assert [gallery.identify(eye(seed, 1)).key for seed in (1, 2, 3, 4)] == [None, None, None, 1]


def test_an_eye_is_found_among_hundreds_while_others_come_and_go():
    gallery = Gallery()
    for key in range(600):
        gallery.put(key, [eye(2 + key % 6)])
    gallery.put("sought", [eye(1)])
    with ThreadPoolExecutor(1) as pool:
        found = pool.submit(gallery.identify, eye(1, 1))
        for key in range(600):
            gallery.drop(key)
            gallery.put(-key, [eye(2 + key % 6)])
    assert found.result().key == "sought"
