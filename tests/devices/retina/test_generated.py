import numpy as np

from devices.retina import EyeTemplate, examine
from devices.retina.generated import eye_picture


def test_a_seed_and_a_capture_name_one_picture():
    assert np.array_equal(eye_picture(5, 2), eye_picture(5, 2))
    assert not np.array_equal(eye_picture(5, 2), eye_picture(5, 3))


def test_any_seed_gives_a_usable_eye():
    for seed in -1, 0, 21234000000018, 2**80:
        assert isinstance(examine(eye_picture(seed, capture=seed)), EyeTemplate)
