"""Defines what is kept of an eye, and its form as bytes."""

import struct
import zlib
from dataclasses import dataclass
from typing import Self

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array
from devices.retina.landmarks import (
    CODE_BYTES,
    MOST_LANDMARKS,
    Landmarks,
    choose_landmarks,
    thinned,
)
from devices.retina.vessels import Tracing

#: Raise this whenever tracing or coding changes so that old templates would not compare.
VERSION = 1
MOST_POINTS = 3000
FEWEST_POINTS = 100
FIELD_CELL = 4

_MAGIC = b"LPRT"
_HEAD = struct.Struct("<4sBHH3f")  # magic, version, points, landmarks, frame
_CELLS = SIDE // FIELD_CELL
_FIELD_BYTES = _CELLS**2 // 8
_POINT_BYTES = 3
_CHECK_BYTES = 4
_STEP = np.pi / 64


class EyeTemplateError(Exception):
    """These bytes are not a template that can be used. The message names the cause."""


@dataclass(frozen=True, repr=False)
class EyeTemplate:
    """Points along the vessels, landmarks among them, and the outline of the field.

    It stays packed, since a gallery holds thousands and looks closely at only a few.
    """

    #: Where the field lay in the camera's picture: left, top and side, as shares of its height.
    frame: tuple[float, ...]
    _field: bytes
    _points: bytes
    _landmarks: bytes
    _codes: bytes

    @classmethod
    def of(cls, tracing: Tracing, frame: tuple[float, float, float]) -> Self:
        places, directions = tracing.places, tracing.directions
        kept = thinned(places, 2)[:MOST_POINTS]
        points = _pack(places[kept], directions[kept])
        marks = choose_landmarks(*_unpack(points))
        cells = cv2.resize(tracing.seen * 255, (_CELLS, _CELLS), interpolation=cv2.INTER_AREA)
        field = np.packbits(cells > 160).tobytes()
        landmarks = _pack(marks.places, marks.headings)
        rounded = tuple(np.array(frame, np.float32).tolist())
        return cls(rounded, field, points, landmarks, marks.codes.tobytes())

    def vessels(self) -> tuple[Array, Array]:
        """Returns the places of the points and their directions, clearest first."""
        return _unpack(self._points)

    def landmarks(self) -> Landmarks:
        codes = np.frombuffer(self._codes, np.uint8).reshape(-1, CODE_BYTES)
        return Landmarks(*_unpack(self._landmarks), codes)

    def field(self) -> Array:
        """Says of each square of FIELD_CELL pixels whether the camera saw it."""
        return np.unpackbits(np.frombuffer(self._field, np.uint8)).reshape(_CELLS, _CELLS) > 0

    def to_bytes(self) -> bytes:
        counts = len(self._points) // _POINT_BYTES, len(self._landmarks) // _POINT_BYTES
        head = _HEAD.pack(_MAGIC, VERSION, *counts, *self.frame)
        body = head + self._field + self._points + self._landmarks + self._codes
        return body + _checksum(body)

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        if len(data) < _HEAD.size or data[: len(_MAGIC)] != _MAGIC:
            raise EyeTemplateError("This is not an eye template.")
        _, version, points, landmarks, *frame = _HEAD.unpack_from(data)
        if version > VERSION:
            raise EyeTemplateError(
                "This eye template was made by a newer Lendpoint. Update this one."
            )
        if len(data) > (limit := _size(MOST_POINTS, MOST_LANDMARKS)):
            raise EyeTemplateError(f"This eye template is too large: the limit is {limit:,} bytes.")
        data = bytes(data)
        if not (
            version == VERSION
            and FEWEST_POINTS <= points <= MOST_POINTS
            and 1 <= landmarks <= MOST_LANDMARKS
            and all(abs(part) < 1000 for part in frame)
            and frame[2] > 0.001
            and len(data) == _size(points, landmarks)
            and data[-_CHECK_BYTES:] == _checksum(data[:-_CHECK_BYTES])
        ):
            raise EyeTemplateError("This eye template is damaged. The eye must be enrolled again.")
        first = _HEAD.size + _FIELD_BYTES
        second = first + points * _POINT_BYTES
        third = second + landmarks * _POINT_BYTES
        field, codes = data[_HEAD.size : first], data[third:-_CHECK_BYTES]
        return cls(tuple(frame), field, data[first:second], data[second:third], codes)

    def __repr__(self) -> str:
        return "<eye template>"


def _size(points: int, landmarks: int) -> int:
    packed = (points + landmarks) * _POINT_BYTES + landmarks * CODE_BYTES
    return _HEAD.size + _FIELD_BYTES + packed + _CHECK_BYTES


def _checksum(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(_CHECK_BYTES, "little")


def _pack(places: Array, directions: Array) -> bytes:
    """Packs x and y in 9 bits each and the direction in 6, so any 3 bytes are a valid point."""
    x, y = np.clip(np.rint(places), 0, SIDE - 1).astype(np.uint32).T
    way = np.minimum(directions // _STEP, 63).astype(np.uint32)
    words = (x | y << 9 | way << 18).astype("<u4")
    return bytes(words.view(np.uint8).reshape(-1, 4)[:, :_POINT_BYTES].tobytes())


def _unpack(packed: bytes) -> tuple[Array, Array]:
    low, middle, high = np.frombuffer(packed, np.uint8).reshape(-1, _POINT_BYTES).T.astype(np.int32)
    words = low | middle << 8 | high << 16
    places = np.stack([words & 511, words >> 9 & 511], axis=1).astype(np.float32)
    return places, ((words >> 18) + 0.5).astype(np.float32) * np.float32(_STEP)
