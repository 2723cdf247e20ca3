"""Reads a picture from a file that may be anything."""

import ctypes
import os
import stat
import warnings
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageOps, UnidentifiedImageError, _imaging

from devices.drivers import DeviceError

Picture = NDArray[np.uint8]
"""Rows, columns, and blue, green and red, as OpenCV has them. A grey one has no third axis."""

MOST_BYTES = 100_000_000
MOST_PIXELS = 64_000_000
LONGEST_SIDE = 20_000

_SIGNATURES = {
    "PNG": (b"\x89PNG",),
    "JPEG": (b"\xff\xd8\xff",),
    "WEBP": (b"RIFF",),
    "BMP": (b"BM",),
    "TIFF": (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+"),
    "GIF": (b"GIF8",),
}
_DAMAGED = "it is truncated or damaged"
_LIMIT = f"the limit is {MOST_PIXELS // 10**6} million pixels, and {LONGEST_SIDE:,} on a side"


class PictureError(DeviceError):
    """A file gives no picture. The message names the file and the cause."""

    def __init__(self, path: str | Path, cause: str) -> None:
        super().__init__(f"Cannot read {path}: {cause}.")


def load_picture(path: str | Path) -> Picture:
    """Loads a picture upright and in BGR, with white behind whatever is transparent."""
    with _open(path) as file, warnings.catch_warnings(action="ignore"):
        try:
            image = Image.open(file, formats=list(_SIGNATURES))  # reads the header alone
            width, height = image.size
            if width * height > MOST_PIXELS or max(width, height) > LONGEST_SIDE:
                raise PictureError(path, f"it is too large at {width:,} x {height:,}; {_LIMIT}")
            if image.format == "TIFF":
                _silence_libtiff()
            image.load()
            return _as_bgr(_upright(image))
        except PictureError:
            raise
        except Image.DecompressionBombError:
            raise PictureError(path, f"it is too large; {_LIMIT}") from None
        except MemoryError:
            raise PictureError(path, "it is too large for this machine's memory") from None
        except UnidentifiedImageError:
            if _begins_as_a_picture(file):
                raise PictureError(path, _DAMAGED) from None
            cause = "it is not an image (PNG, JPEG, WebP, BMP, TIFF or GIF)"
            raise PictureError(path, cause) from None
        except Exception:  # each codec has its own ways to fail
            raise PictureError(path, _DAMAGED) from None


def _open(path: str | Path) -> BinaryIO:
    try:
        facts = os.stat(path)  # noqa: PTH116 (Path("") would be the current folder)
        if stat.S_ISDIR(facts.st_mode):
            raise PictureError(path, "it is a folder")
        if not stat.S_ISREG(facts.st_mode):  # a pipe would block, and a device never end
            raise PictureError(path, "it is not an ordinary file")
        if not facts.st_size:
            raise PictureError(path, "the file is empty")
        if facts.st_size > MOST_BYTES:
            raise PictureError(path, f"it is too large; the limit is {MOST_BYTES // 10**6} MB")
        return Path(path).open("rb")
    except (FileNotFoundError, ValueError):
        raise PictureError(path, "there is no such file") from None
    except OSError as error:
        raise PictureError(path, str(error.strerror).lower()) from None


def _begins_as_a_picture(file: BinaryIO) -> bool:
    file.seek(0)
    head = file.read(12)
    if head.startswith(b"RIFF"):  # so does an AVI or WAV file
        return head.endswith(b"WEBP")
    return any(head.startswith(signatures) for signatures in _SIGNATURES.values())


def _silence_libtiff() -> None:
    """Stops libtiff from printing the errors that it also returns. Pillow has no such switch."""
    with suppress(OSError, AttributeError):
        ctypes.CDLL(_imaging.__file__).TIFFSetErrorHandler(None)


def _upright(image: Image.Image) -> Image.Image:
    with suppress(Exception):  # damaged EXIF is no reason to refuse sound pixels
        ImageOps.exif_transpose(image, in_place=True)
    return image


def _as_bgr(image: Image.Image) -> Picture:
    if image.mode.startswith(("I", "F")):
        # Pillow would clip deep grey. A 12-bit sensor fills little of the range, so scale to fit.
        deep = np.nan_to_num(np.asarray(image, np.float32), posinf=0).clip(min=0)
        top = float(deep.max())
        full = 2 ** max(8, int(top).bit_length()) - 1 if image.mode != "F" or top > 1 else 1
        image = Image.fromarray((deep * (255 / full)).round().astype(np.uint8))
    if image.has_transparency_data:
        white = Image.new("RGBA", image.size, "white")
        image = Image.alpha_composite(white, image.convert("RGBA"))
    pixels = bytearray(image.convert("RGB").tobytes("raw", "BGR"))
    return np.frombuffer(pixels, np.uint8).reshape(image.height, image.width, 3)
