"""Generated eyes, examined once for all the tests."""

from functools import cache

from devices.retina import EyeTemplate, Gallery, examine
from devices.retina.generated import eye_picture


def template_of(picture):
    seen = examine(picture)
    assert isinstance(seen, EyeTemplate), seen
    return seen


@cache
def eye(seed, capture=0):
    return template_of(eye_picture(seed, capture))


def gallery_of(*seeds):
    gallery = Gallery()
    for seed in seeds:
        gallery.put(seed, [eye(seed)])
    return gallery
