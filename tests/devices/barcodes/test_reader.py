import subprocess
import sys

import cv2
import numpy as np
import pytest
from pydantic import ValidationError

from devices.barcodes.codes import Barcode, BarcodeSettings
from devices.barcodes.reader import BarcodeReader
from kiosk.installation.settings import load_settings
from tests.devices.barcodes import samples
from tests.devices.barcodes.photos import LICENCE, Shot, drawn, photograph
from tests.economies import EXHAUSTIVE
from tests.library import real_data

LABEL = Barcode("A30234000517861B", "Codabar")
ISBN = Barcode("9780306406157", "EAN-13")
CODES = [
    LABEL,
    ISBN,
    Barcode("LIB-00417", "Code 39"),
    Barcode("LIB00417", "Code 93"),
    Barcode("Lib 00417", "Code 128"),
    Barcode("0012345678", "ITF"),
    Barcode("LIB417", "Telepen"),
    Barcode("96385074", "EAN-8"),
    Barcode("036000291452", "UPC-A"),
    Barcode("04252614", "UPC-E"),
    Barcode("Bibliothèque 21234", "QR Code"),
    Barcode(LICENCE, "PDF417"),
    Barcode("30234000517861", "Data Matrix"),
    Barcode("30234000517861", "Aztec"),
]


def read(frame, **settings):
    return BarcodeReader(BarcodeSettings(**settings)).read(frame)


def label(code, module=4, height=0.3):
    return drawn(code.text, code.symbology, module, height)


def photo(picture, **shot):
    return photograph(picture, Shot((1024, 768), **shot), np.random.default_rng(1))


def stacked(*codes):
    labels = [label(code, 3, 0.2) for code in codes]
    width = max(each.shape[1] for each in labels)
    padded = [np.pad(e, ((0, 0), (0, width - e.shape[1])), constant_values=255) for e in labels]
    return np.pad(np.vstack(padded), 30, constant_values=255)


@pytest.mark.parametrize("code", CODES, ids=lambda code: code.symbology)
@pytest.mark.parametrize("turn", [0, 40, 205])
def test_each_symbology_is_read_at_any_angle(code, turn):
    scale = 1.5 if code.symbology in ("QR Code", "Data Matrix", "Aztec") else 0.8
    assert read(photo(label(code), scale=scale, turn=turn, tilt=(15, -15))) == [code]


@pytest.mark.parametrize("code", [LABEL, ISBN], ids=["label", "ISBN"])
@pytest.mark.parametrize(
    "shot",
    [
        {"tilt": (35, 35)},
        {"curve": 80},
        {"blur": 2},
        {"shake": 5},
        {"light": 0.2},
        {"glare": 0.8},
        {"scale": 0.45},
    ],
    ids=str,
)
def test_a_poor_photo_is_read(code, shot):
    assert read(photo(label(code), turn=30, **shot)) == [code]


def test_a_small_code_is_found_in_a_very_large_frame():
    frame = np.full((3000, 4000), 180, np.uint8)
    frame[2000:2480, 300:940] = photograph(
        label(ISBN), Shot(scale=0.5, turn=55), np.random.default_rng(1)
    )[..., 0]
    assert read(frame) == [ISBN]


@pytest.mark.parametrize("code", [LABEL, Barcode("21234000000018", "QR Code")], ids=["bars", "QR"])
def test_a_card_on_a_phone_in_dark_mode_is_read(code):
    assert read(photo(255 - label(code), turn=20)) == [code]


def test_a_label_is_not_rewritten_as_a_medicine_number():
    assert read(drawn("01234567", "Code 32")) == [Barcode("0CSSBD", "Code 39")]


def test_a_label_and_an_isbn_are_both_read_and_the_label_is_first():
    assert read(photo(stacked(ISBN, LABEL), turn=25)) == [LABEL, ISBN]


def test_two_labels_with_neighbouring_numbers_are_both_read():
    other = Barcode("A30234000517879B", "Codabar")
    assert set(read(stacked(LABEL, other))) == {LABEL, other}


def test_the_next_book_at_the_edge_of_the_view_is_left_alone():
    other = Barcode("A30234000517879B", "Codabar")
    assert read(stacked(LABEL, other)[:-100]) == [LABEL]


def test_bars_that_read_two_ways_are_not_read():
    top, bottom = (drawn(text, "Code 39", 3, 0.3) for text in ("LIB00417", "LIB00418"))
    assert read(top) == [Barcode("LIB00417", "Code 39")]
    assert read(bottom) == [Barcode("LIB00418", "Code 39")]
    top[60:] = bottom[60:]
    assert read(top) == []


@pytest.mark.parametrize("cover", ["thumb", "streak"])
def test_an_itf_whose_bars_show_beyond_a_cover_is_not_read_short(cover):
    code = Barcode("30712345000010", "ITF")
    assert read(label(code)) == [code]
    for column in range(300, 470, 10):
        picture = label(code)
        if cover == "thumb":  # which leaves a strip of every bar in view
            picture[:140, column:] = 255
        else:
            picture[:, column : column + 40] = 255
        assert read(picture) == ([code] if cover == "thumb" else []), column


def test_settings_restrict_symbologies_and_the_length_of_labels():
    frame = stacked(ISBN, LABEL)
    assert read(frame, symbologies="codabar, qr") == [LABEL]
    assert read(frame, lengths=14) == [LABEL, ISBN]
    assert read(frame, lengths="10,12") == [ISBN]


@pytest.mark.parametrize(
    ("values", "words"), [({"symbologies": ["morse"]}, "Codabar, Code 39"), ({"lengths": [0]}, "1")]
)
def test_a_wrong_setting_says_what_it_accepts(values, words):
    with pytest.raises(ValidationError) as raised:
        BarcodeSettings(**values)
    assert words in raised.value.errors()[0]["msg"]


def test_the_settings_load_no_image_library():
    script = "import sys, devices.barcodes.codes, devices.camera.kind; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", script], text=True).split()
    assert not {"cv2", "numpy", "PIL"} & set(loaded)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("shape", [(1, 1), (8, 8), (9, 6000), (6000, 9), (31, 47), (240, 320)])
def test_noise_and_stripes_of_any_shape_hold_nothing(shape, capfd):
    chance = np.random.default_rng(3)
    noise = chance.integers(0, 256, shape, np.uint8)
    stripes = cv2.resize(noise[:1, ::3], shape[::-1], interpolation=cv2.INTER_NEAREST)
    assert read(label(LABEL)) == [LABEL]
    assert read(noise) == read(stripes) == read(noise * 0) == []
    assert capfd.readouterr() == ("", "")


def test_hand_held_photos_are_read_and_never_wrongly():
    verdicts = [
        sample.judge(code.text for code in read(sample.picture))
        for sample in samples.hand_held(33, seed=2)
    ]
    assert sum(right for right, _ in verdicts) >= 29
    assert not any(wrong for _, wrong in verdicts)


def test_real_pictures_are_read_and_empty_ones_are_not():
    reader, right, wrong = BarcodeReader(BarcodeSettings()), 0, []
    every = 1 if EXHAUSTIVE else 4
    for sample in list(samples.real(real_data("barcodes")))[::every]:
        was_read, was_wrong = sample.judge(code.text for code in reader.read(sample.picture))
        right += was_read
        wrong += [sample.name] * was_wrong
    assert right >= (385 if EXHAUSTIVE else 93)
    assert wrong == []


@pytest.mark.parametrize("lengths", ["10,14", "[10, 14]"])
def test_the_environment_may_give_a_list(tmp_path, monkeypatch, lengths):
    monkeypatch.setenv("LENDPOINT_BARCODES__LENGTHS", lengths)
    monkeypatch.setenv("LENDPOINT_BARCODES__SYMBOLOGIES", "code39")
    wanted = BarcodeSettings(symbologies=["Code 39"], lengths=[10, 14])
    assert load_settings(tmp_path).barcodes == wanted


@pytest.mark.parametrize("module", [1, 2, 3, 7])
def test_a_perfectly_sharp_picture_is_read(module):
    for code in CODES[:10]:
        assert read(label(code, module)) == [code], code.symbology
