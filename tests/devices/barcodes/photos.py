"""Draws barcodes, and makes of any picture what a hand-held camera would."""

from dataclasses import dataclass

import cv2
import numpy as np
import zxingcpp
from stdnum import ean

LICENCE = (
    "@\n\x1e\rANSI 636000090002DL00410278ZV03190008DLDAQT64235789\nDCSSAMPLE\nDACJO\n"
    "DBB06061986\nDBA12102034\nDAG2300 WEST EXAMPLE STREET\nDAIRICHMOND\nDAJVA\n\r"
)


def drawn(text, symbology, module=4, height=0.4):
    """A grey label. `height` is that of a linear code's bars, as a share of its width."""
    kind = zxingcpp.barcode_format_from_str(symbology)
    code = zxingcpp.create_barcode(text, kind)
    label = np.array(zxingcpp.write_barcode_to_image(code, scale=module, add_quiet_zones=False))
    linear = (label[0] == label[len(label) // 2]).all()
    if linear:
        label = np.tile(label[:1], (round(label.shape[1] * height), 1))
    side, top, foot = (10 * module, 3 * module, 11 * module) if linear else (4 * module,) * 3
    label = cv2.copyMakeBorder(label, top, foot, side, side, cv2.BORDER_CONSTANT, value=255)
    if linear:
        place = side, len(label) - 2 * module
        cv2.putText(label, text, place, 0, module * 0.3, 0, max(1, module // 2), cv2.LINE_AA)
    return label


def invented(chance, symbology):
    """A text that this symbology can hold."""

    def digits(count):
        return "".join(map(str, chance.integers(0, 10, count)))

    match symbology:
        case "EAN-13" | "EAN-8" | "UPC-A":
            body = {
                "EAN-13": str(chance.choice(["978", "400", "501", "871"])) + digits(9),
                "EAN-8": "4" + digits(6),
                "UPC-A": digits(11),
            }[symbology]
            return body + ean.calc_check_digit(body)
        case "Codabar":
            return f"A3{digits(13)}B"
        case "ITF":
            return digits(int(chance.choice([8, 10, 14])))
        case "PDF417":
            return LICENCE.replace("64235789", digits(8))
        case _:
            return f"L{digits(chance.integers(6, 12))}"


def clutter(chance, width, height):
    """Blocks of tone, print, rules and stripes, such as surround a label."""
    tones = chance.integers(40, 220, (4, 5), np.uint8)
    scene = cv2.resize(tones, (width, height), interpolation=cv2.INTER_CUBIC)
    for _ in range(40):
        x, y, tone = (int(chance.integers(top)) for top in (width, height, 256))
        across, down = (int(n) for n in chance.integers(10, width // 4, 2))
        kind = chance.random()
        if kind < 0.25:
            cv2.rectangle(scene, (x, y), (x + across, y + down), tone, -1)
        elif kind < 0.4:
            cv2.line(scene, (x, y), (x + 3 * across, y - down), tone, int(chance.integers(1, 6)))
        elif kind < 0.45:
            for step in range(0, across, int(chance.integers(5, 14))):
                cv2.line(scene, (x + step, y), (x + step, y + down), tone, 2)
        else:
            size = chance.uniform(0.4, 1.3) * width / 900
            for line in range(3):
                words = "".join(chance.choice(list("illmnITHE art 10  "), 24))
                place = x, y + int(30 * size * line)
                cv2.putText(scene, words, place, 0, size, tone, 1 + int(size), cv2.LINE_AA)
    return scene


@dataclass(frozen=True)
class Shot:
    """Angles are in degrees, and lengths in the frame's pixels."""

    frame: tuple[int, int] = (640, 480)
    scale: float = 1
    turn: float = 0
    tilt: tuple[float, float] = (0, 0)
    curve: float = 0
    """The angle that the label wraps around a bottle."""
    blur: float = 0.5
    shake: float = 0
    light: float = 0.9
    glare: float = 0
    noise: float = 2


def photograph(label, shot, chance):
    """The label lying in clutter, as a BGR frame."""
    width, height = shot.frame
    label = _curved(label, shot.curve, chance) if shot.curve else label
    if shot.scale < 0.7:
        label = cv2.GaussianBlur(label, (0, 0), 0.4 / shot.scale)
    corners = np.float32([[0, 0], [1, 0], [1, 1], [0, 1]]) * label.shape[::-1]
    seen = _seen((corners - corners.mean(0)) * shot.scale, shot)
    seen -= seen.min(0)
    seen *= min(1, *(0.98 * np.array(shot.frame) / seen.max(0)))
    seen += chance.uniform(0.2, 0.8, 2) * (shot.frame - seen.max(0))
    view = cv2.getPerspectiveTransform(np.float32(corners), np.float32(seen))
    spin = cv2.getRotationMatrix2D((width / 2, height / 2), -shot.turn, 1)
    scene = clutter(chance, width, height)
    scene = cv2.warpAffine(scene, spin, shot.frame, borderMode=cv2.BORDER_REFLECT)
    cv2.warpPerspective(label, view, shot.frame, scene, borderMode=cv2.BORDER_TRANSPARENT)
    return _exposed(scene, seen, shot, chance)


def _seen(points, shot):
    pitch, yaw, turn = np.radians([*shot.tilt, shot.turn])
    rotation = (
        cv2.Rodrigues(np.array([0, 0, turn]))[0] @ cv2.Rodrigues(np.array([pitch, yaw, 0]))[0]
    )
    space = np.c_[points, np.zeros(4)] @ rotation.T
    distance = 2 * np.ptp(points, axis=0).max()
    return space[:, :2] * (distance / (distance + space[:, 2:]))


def _curved(label, degrees, chance):
    """Round a bottle, with the bars along it or around it, and seen from a little above."""
    around = chance.random() < 0.3
    label = np.ascontiguousarray(label.T) if around else label
    rows, columns = label.shape
    half = np.radians(degrees) / 2
    angle = np.arcsin(np.linspace(-1, 1, round(columns * np.sin(half) / half)) * np.sin(half))
    sag = (1 - np.cos(angle)) * columns / (2 * half) * chance.uniform(0, 0.35)
    y = np.arange(rows + int(sag.max()))[:, None] - sag
    x = np.broadcast_to((angle / half + 1) * (columns - 1) / 2, y.shape)
    label = cv2.remap(label, np.float32(x), np.float32(y), 1, borderMode=cv2.BORDER_REPLICATE)
    return np.ascontiguousarray(label.T) if around else label


def _exposed(scene, corners, shot, chance):
    light = 0.03 + 0.9 * (scene.astype(np.float32) / 255) ** 2  # lenses blur light, not grey levels
    light *= cv2.resize(np.float32(chance.uniform(0.55, 1, (3, 3))), shot.frame)
    if shot.glare:
        x, y = chance.dirichlet(np.ones(4)) @ corners
        reach = chance.uniform(0.07, 0.16) * np.ptp(corners, axis=0).max()
        across, down = (np.arange(n, dtype=np.float32) for n in shot.frame)
        spot = np.outer(
            np.exp(-(((down - y) / reach) ** 2)), np.exp(-(((across - x) / reach) ** 2))
        )
        light += np.float32(shot.glare * spot)
    light = cv2.GaussianBlur(light, (0, 0), shot.blur)
    if shot.shake >= 2:
        path = np.zeros((int(shot.shake) | 1,) * 2, np.float32)
        path[len(path) // 2] = 1
        spin = cv2.getRotationMatrix2D((len(path) // 2,) * 2, chance.uniform(0, 180), 1)
        path = cv2.warpAffine(path, spin, path.shape)
        light = cv2.filter2D(light, -1, path / path.sum())
    grey = 255 * shot.light * np.sqrt(light.clip(0, None))
    grey += shot.noise * chance.standard_normal(grey.shape, np.float32)
    _, jpeg = cv2.imencode(
        ".jpg", grey.clip(0, 255).astype(np.uint8), [cv2.IMWRITE_JPEG_QUALITY, 80]
    )
    return cv2.imdecode(jpeg, cv2.IMREAD_COLOR)
