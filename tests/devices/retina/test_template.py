import random
import struct
import zlib

import pytest

from devices.retina import EyeTemplate, EyeTemplateError, same_eye
from tests.devices.retina.eyes import eye, gallery_of

HEAD = 21


def sealed(body):
    return body + zlib.crc32(body).to_bytes(4, "little")


def test_a_template_comes_back_from_its_bytes():
    data = eye(1).to_bytes()
    assert len(data) < 20_000
    assert EyeTemplate.from_bytes(data) == EyeTemplate.from_bytes(memoryview(data)) == eye(1)
    assert same_eye(eye(1, 1), EyeTemplate.from_bytes(data))


def test_a_template_shows_nothing_of_itself():
    assert f"{eye(1)} {eye(1)!r}" == "<eye template> <eye template>"


@pytest.mark.parametrize(
    ("spoil", "cause"),
    [
        (lambda data: b"", "not an eye template"),
        (lambda data: b"\x89PNG" + data[4:], "not an eye template"),
        (lambda data: data[:-1], "damaged"),
        (lambda data: data[:HEAD], "damaged"),
        (lambda data: data + bytes(1_000_000), "too large"),
        (lambda data: data[:4] + b"\x02" + data[5:] + bytes(50_000), "newer Lendpoint"),
        (lambda data: sealed(data[:5] + bytes(4) + data[9 : HEAD + 2048]), "damaged"),
        (lambda data: sealed(data[:9] + bytes(12) + data[HEAD:-4]), "damaged"),
        (lambda data: sealed(data[:9] + struct.pack("<f", float("nan")) + data[13:-4]), "damaged"),
    ],
)
def test_unusable_bytes_are_refused_with_the_cause(spoil, cause):
    with pytest.raises(EyeTemplateError, match=cause):
        EyeTemplate.from_bytes(spoil(eye(1).to_bytes()))


def test_any_flipped_bit_is_noticed():
    data = eye(1).to_bytes()
    for place in *range(HEAD), *range(HEAD, len(data), 97):
        spoilt = bytearray(data)
        spoilt[place] ^= 1 << place % 8
        with pytest.raises(EyeTemplateError):
            EyeTemplate.from_bytes(spoilt)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("fill", [bytes, lambda size: b"\xff" * size, random.Random(1).randbytes])
def test_well_formed_nonsense_matches_nobody_and_harms_nobody(fill):
    data = eye(1).to_bytes()
    nonsense = EyeTemplate.from_bytes(sealed(data[:HEAD] + fill(len(data) - HEAD - 4)))
    gallery = gallery_of(1, 2)
    assert gallery.identify(nonsense).key is None
    gallery.put("nonsense", [nonsense])
    assert gallery.identify(eye(1, 1)).key == 1
    assert gallery.verify("nonsense", eye(1, 1)).key is None
    assert gallery.identify(nonsense).key in (None, "nonsense")
