"""Things to hold before a camera, all drawn here from invented data."""

import cv2
import numpy as np
import zxingcpp

LICENCE = (
    "@\n\x1e\rANSI 636099100001DL00310150DLDAQ{number}\nDCSINVENTEDSON\nDACPAT\nDBB02301990\n"
    "DAG1 NOWHERE ROAD\nDAINOPLACE\nDAJZZ\nDCF{issue}\n\r"
)


def licence(number="Z998877", issue="FIRST"):
    return LICENCE.format(number=number, issue=issue)


def photograph(*texts):
    """A book's cover with these barcodes on it, a little turned."""
    frame = np.full((720, 1280, 3), (150, 96, 60), np.uint8)
    for place, text in enumerate(texts):
        kind = "PDF417" if text[0] == "@" else "EAN13" if text.startswith("978") else "Code128"
        code = zxingcpp.create_barcode(text, getattr(zxingcpp.BarcodeFormat, kind))
        drawn = np.asarray(zxingcpp.write_barcode_to_image(code, scale=3))
        label = cv2.copyMakeBorder(drawn, *[24] * 4, cv2.BORDER_CONSTANT, value=255)
        top, left = 60 + 330 * place + 150 * (len(texts) == 1), (1280 - label.shape[1]) // 2
        frame[top : top + label.shape[0], left : left + label.shape[1]] = label[..., None]
    turn = cv2.getRotationMatrix2D((640, 360), 6, 1)
    return cv2.warpAffine(frame, turn, (1280, 720), borderMode=cv2.BORDER_REPLICATE)


def save(picture, path):
    assert cv2.imwrite(str(path), picture)
    return path
