"""Invents fundus photographs, for the demo and for tests. They are nobody's eyes."""

import math
import random
from collections import deque

import cv2
import numpy as np

from devices.retina.arrays import Array

_PICTURE = 640
_RADIUS = 305
_RETINA = 768  # wider than the field, so that a shift of gaze brings more into view
_STEP = 7.0
_ROOM = 16  # a vessel keeps about this far from others of its kind


def eye_picture(seed: int, capture: int = 0) -> Array:
    """Draws the eye with this seed in BGR. Each capture is framed and lit a little anew."""
    retina = _retina(random.Random(f"eye {seed}"))
    return _photograph(retina, random.Random(f"capture {seed} {capture}"))


def _retina(rng: random.Random) -> Array:
    side = rng.choice((-1, 1))
    macula = (1 + 1j) * _RETINA / 2 + complex(rng.gauss(-side * 15, 14), rng.gauss(10, 10))
    disc = macula + complex(side * rng.uniform(190, 225), rng.gauss(-18, 12))
    blood = np.zeros((_RETINA, _RETINA), np.uint8)
    for darkness, calibre in (170, 4.8), (240, 5.8):  # arteries, then veins
        for start, end, width in _grow(rng, disc, macula, calibre):
            ends = [(round(16 * spot.real), round(16 * spot.imag)) for spot in (start, end)]
            shade = darkness * min(1, 0.3 + width / 5.5)
            cv2.line(blood, ends[0], ends[1], shade, max(1, round(width - 0.8)), cv2.LINE_AA, 4)
    shadow = cv2.GaussianBlur(blood, (0, 0), 1.0)
    passed = cv2.merge(
        [cv2.convertScaleAbs(shadow, alpha=-k, beta=255) for k in (0.25, 0.38, 0.15)]
    )
    return cv2.multiply(_ground(rng, disc, macula), passed, scale=1 / 255)


def _grow(
    rng: random.Random, disc: complex, macula: complex, calibre: float
) -> list[tuple[complex, complex, float]]:
    """Grows one tree as short strokes. Trunks arch round the macula, and branches seek room."""
    inward = (macula - disc) / abs(macula - disc)
    winding = rng.uniform(0.08, 0.2)
    trunks = (1.3, 1.0, True), (2.3, 0.72, False), (2.85, 0.45, False)
    tips = deque(
        (disc, inward * _turn(up * rng.gauss(angle, 0.17)), calibre * share, 0.0, 0, arch)
        for angle, share, arch in trunks
        for up in (-1, 1)
    )
    girth = rng.uniform(175, 240)
    taken: dict[tuple[float, float], complex] = {}
    strokes = []
    while tips:
        spot, way, width, bend, age, arch = tips.popleft()
        bend = 0.45 * bend + rng.gauss(0, winding * (0.7 if arch else 1))
        way *= _turn(bend)
        outward = (spot - macula) / (abs(spot - macula) + 1)
        if arch and age > 5:
            round_it = outward * (1j if (outward * 1j / inward).real > 0 else -1j)
            way += 0.1 * (round_it + 0.6 * inward + outward * (girth - abs(spot - macula)) / 90)
        elif abs(spot - macula) < 0.9 * girth:
            way -= 0.07 * outward
        else:
            way += 0.04 * (spot - disc) / (abs(spot - disc) + 1)
        way /= abs(way)
        end = spot + _STEP * way
        cell = end.real // _ROOM, end.imag // _ROOM
        crowded = abs(taken.setdefault(cell, way) - way) > 0.7 and age > 6 and width < 2.0
        if crowded or width < 0.9 or abs(end - macula) < 38 or abs(end - macula) > 0.55 * _RETINA:
            continue
        strokes.append((spot, end, width))
        if age > 6 and width > 1.3 and rng.random() < (0.16 if arch else 0.1):
            hand = rng.choice((-1, 1))
            shoot = way * _turn(hand * rng.uniform(0.6, 1.4))
            tips.append((end, shoot, width * rng.uniform(0.42, 0.72), 0.0, 0, False))
            way, width = way * _turn(-hand * rng.uniform(0, 0.35)), width * 0.95
        tips.append((end, way, width - (0.012 if arch else 0.02), bend, age + 1, arch))
    return strokes


def _turn(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))


def _ground(rng: random.Random, disc: complex, macula: complex) -> Array:
    """Paints the mottled retina with its dark macula and pale disc."""
    noise = np.random.default_rng(rng.getrandbits(64))
    size = _RETINA // 4
    y, x = np.ogrid[:size, :size]
    spots = 4 * (x + 1j * y).astype(np.complex64)
    light = 1 - 0.4 * np.exp(-((np.abs(spots - macula) / 42) ** 2))
    for cells, depth in (6, 0.05), (24, 0.02), (80, 0.012):
        mottle = noise.normal(0, depth, (cells, cells)).astype(np.float32)
        light += cv2.resize(mottle, (size, size), interpolation=cv2.INTER_CUBIC)
    colour = rng.uniform(42, 60), rng.uniform(78, 94), rng.uniform(165, 200)
    reach = np.abs(spots - disc) / rng.uniform(34, 42)
    pale = np.clip(4 * (1.1 - reach), 0, 1) * (0.65 + 0.35 * np.exp(-4 * reach**2))
    planes = [
        cv2.convertScaleAbs(tone * light * (1 - pale) + pallor * pale)
        for tone, pallor in zip(colour, (135, 205, 255), strict=True)
    ]
    ground: Array = cv2.resize(cv2.merge(planes), (_RETINA, _RETINA))
    return ground


def _photograph(retina: Array, rng: random.Random) -> Array:
    size, middle = (_PICTURE, _PICTURE), _PICTURE // 2
    turn, zoom = rng.uniform(-5, 5), rng.uniform(0.98, 1.02)
    pose: Array = cv2.getRotationMatrix2D((_RETINA / 2, _RETINA / 2), turn, zoom)
    pose[:, 2] += [(_PICTURE - _RETINA) / 2 + rng.uniform(-20, 20) for _ in "xy"]
    picture = cv2.warpAffine(retina, pose, size, borderMode=cv2.BORDER_REFLECT)

    y, x = np.mgrid[-1:1:32j, -1:1:32j]
    falloff = 1 - 0.3 * (x**2 + y**2) + rng.gauss(0, 0.05) * x + rng.gauss(0, 0.05) * y
    lamp: Array = cv2.resize(cv2.convertScaleAbs(falloff, alpha=rng.uniform(170, 215)), size)
    noise = np.random.default_rng(rng.getrandbits(64))
    lamp = cv2.add(lamp, noise.integers(0, 13, size, np.uint8))
    field = cv2.circle(np.zeros(size, np.uint8), (middle, middle), _RADIUS, 255, -1)
    lamp = cv2.bitwise_and(lamp, field)
    return cv2.multiply(picture, cv2.merge([lamp] * 3), scale=1 / 200)
