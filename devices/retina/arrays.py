"""Names for the arrays that pass between the steps of recognition."""

from typing import Any

from numpy.typing import NDArray

#: OpenCV's annotations say nothing of the element type, so neither can these.
Array = NDArray[Any]

#: Every field of view is scaled to a square of this side. All lengths are in its pixels.
SIDE = 512


def as_complex(places: Array) -> Array:
    """Rows of x and y as x + iy, so that to turn and scale is to multiply."""
    spots: Array = places[:, 0] + 1j * places[:, 1]
    return spots
