import io
import os
import random
import struct
import zlib

import numpy as np
import pytest
from PIL import Image

from devices.pictures import MOST_BYTES, PictureError, load_picture

KINDS = [
    ("PNG", {}),
    ("JPEG", {}),
    ("JPEG", {"progressive": True}),
    ("WEBP", {}),
    ("BMP", {}),
    ("TIFF", {}),
    ("TIFF", {"compression": "tiff_lzw"}),
    ("TIFF", {"compression": "jpeg"}),
    ("GIF", {}),
]


def saved(tmp_path, image, kind="PNG", **options):
    path = tmp_path / "picture"
    image.save(path, kind, **options)
    return path


def noise(kind, options):
    file = io.BytesIO()
    pixels = np.random.default_rng(1).integers(0, 256, (60, 80, 3), np.uint8)
    Image.fromarray(pixels).save(file, kind, **options)
    return file.getvalue()


@pytest.mark.parametrize(("kind", "options"), KINDS)
def test_each_format_loads_as_bgr(tmp_path, kind, options):
    picture = load_picture(saved(tmp_path, Image.new("RGB", (40, 30), "red"), kind, **options))
    assert (picture.shape, picture.dtype) == ((30, 40, 3), np.uint8)
    assert np.allclose(picture[5, 5], (0, 0, 255), atol=4)


@pytest.mark.parametrize(
    ("mode", "colour", "kind", "grey"),
    [
        ("L", 77, "PNG", 77),
        ("1", 1, "PNG", 255),
        ("I;16", 0xC0C0, "PNG", 0xC0),
        ("I;16", 4095, "TIFF", 255),
        ("F", 0.2, "TIFF", 51),
        ("CMYK", (0, 0, 0, 255), "JPEG", 0),
        ("RGBA", (0, 0, 0, 0), "PNG", 255),
        ("LA", (0, 128), "PNG", 127),
    ],
)
def test_grey_deep_and_transparent_pictures_load(tmp_path, mode, colour, kind, grey):
    picture = load_picture(saved(tmp_path, Image.new(mode, (8, 8), colour), kind))
    assert picture[0, 0].tolist() == [grey] * 3


def test_a_phone_held_on_its_side_gives_an_upright_picture(tmp_path):
    image, exif = Image.new("L", (40, 20)), Image.Exif()
    image.paste(255, (0, 0, 10, 20))
    exif[0x0112] = 6
    picture = load_picture(saved(tmp_path, image, "JPEG", exif=exif))
    assert picture.shape == (40, 20, 3)
    assert picture[:8].min() > 200 > picture[12:].max()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda path: None, "no such file"),
        (lambda path: path.touch(), "empty"),
        (lambda path: path.mkdir(), "folder"),
        (os.mkfifo, "not an ordinary file"),
        (lambda path: path.write_text("card,name\n"), "not an image"),
        (lambda path: (path.touch(), os.truncate(path, MOST_BYTES + 1)), "100 MB"),
    ],
)
def test_a_bad_file_is_named_with_its_cause(tmp_path, make, cause):
    make(path := tmp_path / "shelf.png")
    with pytest.raises(PictureError, match=rf"shelf\.png: .*{cause}"):
        load_picture(path)


@pytest.mark.parametrize("sides", [(9000, 9000), (10_000, 10_000), (60_000, 60_000), (30_000, 2)])
def test_a_huge_picture_is_refused_by_its_header(tmp_path, sides, recwarn):
    data = bytearray(noise("PNG", {}))
    data[16:24] = struct.pack(">II", *sides)
    data[29:33] = struct.pack(">I", zlib.crc32(data[12:29]))
    (path := tmp_path / "huge.png").write_bytes(data)
    with pytest.raises(PictureError, match=r"too large.*64 million pixels"):
        load_picture(path)
    assert not recwarn


@pytest.mark.parametrize(("kind", "options"), KINDS)
@pytest.mark.parametrize("kept", [0.005, 0.5, 0.9])
def test_a_truncated_picture_is_refused_quietly(tmp_path, capfd, kind, options, kept):
    data = noise(kind, options)
    (path := tmp_path / "cut").write_bytes(data[: max(12, int(len(data) * kept))])
    with pytest.raises(PictureError, match="truncated"):
        load_picture(path)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(("kind", "options"), KINDS)
def test_a_damaged_picture_loads_or_is_refused_quietly(tmp_path, capfd, kind, options):
    chance, path = random.Random(2), tmp_path / "damaged"
    for _ in range(30):
        data = bytearray(noise(kind, options))
        for _ in range(3):
            data[chance.randrange(-150, 150)] = chance.randrange(256)
        path.write_bytes(data)
        try:
            outcome = load_picture(path).shape[2]
        except PictureError as error:
            outcome = str(error)
        assert outcome == 3 or str(path) in outcome
    assert capfd.readouterr() == ("", "")
