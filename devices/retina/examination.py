"""Turns a picture into a template, or into advice on taking a better one.

It first finds the fundus camera's round field of view, and brings that to a standard size.
"""

from dataclasses import dataclass
from enum import StrEnum

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array
from devices.retina.template import EyeTemplate
from devices.retina.vessels import Tracing, trace

_THUMBNAIL = 160  # the shorter side at which the field is looked for
_LEAST_ARC = 0.22  # of the circle; cameras cut off its top and bottom
_MOST_STRAY = 0.2  # of the surround that may be lit: a notch, a caption
_MOST_ROUGH = 0.7  # of the field: the disc, the trunks, dirt
_MOST_ROUGH_IN_GREY = 0.3  # with no colour to vouch for it

_SMALLEST_FIELD = 200  # pixels across
_DARKEST = 22  # the median of the brightest channel
_DARKEST_GREEN = 7  # which carries the vessels
_BURNT_OUT = 0.4  # of the field
_CLEAR = 5.0
_LEAST_CLEAR = 800  # pixels of line
_LEAST_SHARP = 0.42


@dataclass(frozen=True, repr=False)
class FieldOfView:
    """The circle in the picture's pixels, and the colours found inside it."""

    centre: Array
    radius: float
    colours: Array
    #: Red, as a retina is. Infrared and red-free cameras give grey.
    coloured: bool
    surround: float
    #: Brighter than this is inside the field.
    level: float
    #: The left, top and side of its square, as shares of the picture's height.
    frame: tuple[float, float, float]


def find_field(picture: Array) -> FieldOfView | None:
    """Looks in a thumbnail for a smooth red or grey circle on a dark ground."""
    step = max(1, round(min(picture.shape[:2]) / _THUMBNAIL))
    height, width = picture.shape[0] // step, picture.shape[1] // step
    thumbnail = cv2.resize(picture, (width, height), interpolation=cv2.INTER_LINEAR)
    light = cv2.medianBlur(_brightest(thumbnail), 3)
    surround, lit = np.percentile(light[::2, ::2], [4, 90])
    if lit - surround < 2 or surround > 0.45 * lit:
        return None
    level = float(surround + 0.14 * (lit - surround))
    outline = _outline(light > level)
    if outline is None or (circle := _circle(outline, width, height)) is None:
        return None
    centre, radius = circle
    y, x = np.ogrid[:height, :width]
    reach = ((x - centre[0]) ** 2 + (y - centre[1]) ** 2) / radius**2
    inside, outside = reach < 0.9, reach > 1.15
    bright = light > level
    colours = thumbnail[inside & bright]
    if len(colours) < radius**2 or np.sum(bright & outside) > _MOST_STRAY * np.sum(outside):
        return None
    blue, green, red = np.median(colours, axis=0)
    coloured = bool(red > 1.05 * green)
    rough = np.mean(_roughness(light)[inside & bright] > 0.25)
    if max(blue, green) > 1.3 * red + 5 or rough > (
        _MOST_ROUGH if coloured else _MOST_ROUGH_IN_GREY
    ):
        return None
    stretch = np.array([picture.shape[1] / width, picture.shape[0] / height])
    centre, radius = (centre + 0.5) * stretch, radius * stretch.mean()
    left, top, side = np.r_[centre - radius, 2 * radius] / picture.shape[0]
    return FieldOfView(centre, radius, colours, coloured, float(surround), level, (left, top, side))


def standard_view(picture: Array, field: FieldOfView) -> tuple[Array, Array]:
    """Returns the field as a square of SIDE pixels, and the mask of what shows the retina."""
    left, top = np.rint(field.centre - field.radius).astype(int)
    side = round(2 * field.radius)
    part = picture[max(top, 0) : top + side, max(left, 0) : left + side]
    scale = SIDE / side
    how = cv2.INTER_AREA if scale < 1 else cv2.INTER_CUBIC
    part = cv2.resize(part, None, fx=scale, fy=scale, interpolation=how)
    x, y = round(max(-left, 0) * scale), round(max(-top, 0) * scale)
    part = part[: SIDE - y, : SIDE - x]
    view = np.zeros((SIDE, SIDE, 3), np.uint8)
    view[y : y + part.shape[0], x : x + part.shape[1]] = part

    mask: Array = np.zeros((SIDE, SIDE), np.uint8)
    outline = _outline(_brightest(view) > field.level)
    if outline is not None:
        cv2.fillConvexPoly(mask, cv2.convexHull(outline), 1)
    circle = cv2.circle(np.zeros_like(mask), (SIDE // 2, SIDE // 2), SIDE // 2, 1, -1)
    # The rim looks the same in every eye, so none of it may pass for a vessel.
    return view, cv2.erode(mask & circle, np.ones((11, 11), np.uint8), borderValue=0)


def _brightest(picture: Array) -> Array:
    blue, green, red = cv2.split(picture)
    return cv2.max(cv2.max(blue, green), red)


def _roughness(light: Array) -> Array:
    """Measures change within a few pixels, as a share of the brightness. A retina has little."""
    change = cv2.morphologyEx(light, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8))
    roughness: Array = change / (light + np.float32(8))
    return roughness


def _outline(lit: Array) -> Array | None:
    """Outlines the largest lit patch. Closing it first keeps a hair from cutting it in two."""
    whole = cv2.morphologyEx(lit.astype(np.uint8), cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8))
    outlines, _ = cv2.findContours(whole, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)
    return max(outlines, key=cv2.contourArea).reshape(-1, 2) if outlines else None


def _circle(outline: Array, width: int, height: int) -> tuple[Array, float] | None:
    """Fits the circle that most of the outline lies on, despite flats, a notch or a shadow."""
    free = (outline > 0).all(axis=1) & (outline < (width - 1, height - 1)).all(axis=1)
    points = outline[free].astype(float)
    if len(points) < 60:
        return None
    points = points[:: 1 + len(points) // 300]
    terms, squares = np.c_[2 * points, np.ones(len(points))], (points**2).sum(axis=1)
    triples = np.random.default_rng(0).integers(len(points), size=(120, 3))
    triples = triples[np.abs(np.linalg.det(terms[triples])) > 1]
    fits = np.linalg.solve(terms[triples], squares[triples][..., None])[..., 0]
    radii = np.sqrt(fits[:, 2] + (fits[:, :2] ** 2).sum(axis=1))
    likely = (radii > 0.15 * min(width, height)) & (radii < 0.75 * max(width, height))
    if not likely.any():
        return None
    fits, radii = fits[likely], radii[likely, None]
    reach = np.hypot(points[:, 0] - fits[:, :1], points[:, 1] - fits[:, 1:2])
    on_circle = np.abs(reach - radii) < 1.2
    beyond = reach > radii + 3  # a field may fall short of its circle, but hardly goes past it
    best = on_circle[(on_circle.sum(axis=1) - beyond.sum(axis=1) / 2).argmax()]
    fit = np.linalg.lstsq(terms[best], squares[best])[0]
    centre, radius = fit[:2], float(np.sqrt(fit[2] + fit[:2] @ fit[:2]))
    x, y = (points[best] - centre).T
    arc = len(np.unique(np.floor(np.degrees(np.arctan2(y, x)) / 5))) / 72
    return (centre, radius) if arc >= _LEAST_ARC else None


class Advice(StrEnum):
    """The reasons why a capture cannot be used."""

    not_an_eye = "not_an_eye"
    too_dark = "too_dark"
    too_bright = "too_bright"
    blurred = "blurred"


def examine(picture: Array) -> EyeTemplate | Advice:
    """Makes a template of an 8-bit BGR, BGRA or grey picture, or says why it is too poor."""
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
