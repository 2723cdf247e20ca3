"""From a picture to a template, or to advice on taking a better one."""

from enum import StrEnum

import cv2
import numpy as np

from devices.retina.arrays import Array
from devices.retina.field import FieldOfView, find_field, standard_view
from devices.retina.template import EyeTemplate
from devices.retina.vessels import Tracing, trace

_SMALLEST_FIELD = 200  # pixels across
_DARKEST = 22  # the median of the brightest channel
_DARKEST_GREEN = 7  # which carries the vessels
_BURNT_OUT = 0.4  # of the field
_CLEAR = 5.0
_LEAST_CLEAR = 800  # pixels of line
_LEAST_SHARP = 0.42


class Advice(StrEnum):
    """Why a capture cannot be used."""

    not_an_eye = "not_an_eye"
    too_dark = "too_dark"
    too_bright = "too_bright"
    blurred = "blurred"


def examine(picture: Array) -> EyeTemplate | Advice:
    """Takes 8-bit BGR, BGRA or grey, at any size. A poor capture gives no template."""
    if picture.dtype != np.uint8 or picture.shape[2:] not in ((), (1,), (3,), (4,)):
        raise ValueError("An eye picture must be 8-bit grey, BGR or BGRA.")
    if picture.ndim < 2 or min(picture.shape[:2]) < _SMALLEST_FIELD // 2:
        return Advice.not_an_eye
    if picture.shape[2:] != (3,):
        grey = picture.shape[2:] != (4,)
        picture = cv2.cvtColor(picture, cv2.COLOR_GRAY2BGR if grey else cv2.COLOR_BGRA2BGR)
    field = find_field(picture)
    if field is None:
        return Advice.not_an_eye
    if advice := _judge_light(field):
        return advice
    view, mask = standard_view(picture, field)
    tracing = trace(view, mask, field.coloured)
    return _judge_vessels(tracing) or EyeTemplate.of(tracing, field.frame)


def _judge_light(field: FieldOfView) -> Advice | None:
    _, green, red = np.median(field.colours, axis=0) - field.surround
    if max(red, green) < _DARKEST or green < _DARKEST_GREEN:
        return Advice.too_dark
    if np.mean(field.colours[:, 1] >= 250) > _BURNT_OUT:
        return Advice.too_bright
    return Advice.blurred if 2 * field.radius < _SMALLEST_FIELD else None


def _judge_vessels(tracing: Tracing) -> Advice | None:
    clear = np.sum(tracing.clarity > _CLEAR)
    return Advice.blurred if clear < _LEAST_CLEAR or tracing.sharpness < _LEAST_SHARP else None
