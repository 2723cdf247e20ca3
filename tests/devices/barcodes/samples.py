"""Labelled pictures to measure the reader on: real ones, spoiled ones and drawn ones."""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from devices.pictures import load_picture
from tests.devices.barcodes.photos import Shot, clutter, drawn, invented, photograph

LINEAR = ("EAN-13",) * 4 + ("UPC-A", "EAN-8", "Codabar", "Code 39", "Code 93", "Code 128", "ITF")
SPOILS = ("turned", "tilted", "blurred", "dim", "glared", "shrunken")
# Real codes that are in view beside the labelled one: the price line of a Japanese book, and the
# other lines of a device's label.
SECOND_CODES = {"1920081045006", "9784872348880", "001EC947D49B", "001EC9476B0A", "EF224-60001"}


@dataclass(frozen=True)
class Sample:
    name: str
    picture: np.ndarray
    text: str

    def judge(self, texts):
        """Whether it was read, and whether anything was read that is not there."""
        found, wanted = set(map(_comparable, texts)), _comparable(self.text)
        return wanted in found, bool(found - {wanted} - SECOND_CODES)


def _comparable(text):
    if len(text) > 2 and text[0] in "ABCD" and text[-1] in "ABCD" and text[1].isdigit():
        text = text[1:-1]
    return f"0{text}" if len(text) == 12 and text.isdigit() else text


def real(folder):
    """An empty text means that the picture holds no barcode."""
    for path in sorted(folder.glob("*/*")):
        if path.suffix != ".txt":
            text = path.with_suffix(".txt").read_bytes().decode()
            yield Sample(f"{path.parent.name}/{path.name}", load_picture(path), text)


def spoiled(samples, seed):
    """Each at any angle in clutter, and with the next of the spoils."""
    for number, sample in enumerate(samples):
        chance = np.random.default_rng([seed, number])
        spoil = SPOILS[(number + seed) % len(SPOILS)]
        label = cv2.cvtColor(sample.picture, cv2.COLOR_BGR2GRAY)
        size = float(np.clip(max(label.shape) * 1.5, 450, 800))
        shot = Shot((1024, 768), size / max(label.shape), chance.uniform(0, 360))
        changes = {
            "turned": {},
            "tilted": {"tilt": tuple(chance.uniform(-35, 35, 2))},
            "blurred": {"blur": size / 400},
            "dim": {"light": 0.3, "noise": 3},
            "glared": {"glare": 0.8},
            "shrunken": {"frame": (1920, 1080), "scale": shot.scale * 0.7},
        }[spoil]
        picture = photograph(label, replace(shot, **changes), chance)
        yield Sample(f"{spoil} {sample.name}", picture, sample.text)


def hand_held(count, seed, symbologies=LINEAR):
    """Drawn codes, each turned, tilted and blurred, and some also curved, shaken, dim or glared."""
    for number in range(count):
        chance = np.random.default_rng([seed, number])
        symbology = symbologies[number % len(symbologies)]
        text = invented(chance, symbology)
        retail = symbology[:3] in ("EAN", "UPC")
        label = drawn(text, symbology, 6, chance.uniform(*(0.25, 0.7) if retail else (0.1, 0.3)))
        frame = [(640, 480), (1024, 768), (1280, 720), (2048, 1536)][chance.integers(4)]
        module = chance.uniform(1.8, 3.5) * max(1, frame[1] / 900)
        module *= {"QR Code": 2, "Data Matrix": 2, "PDF417": 1.2}.get(symbology, 1)
        if module * label.shape[1] / 6 > frame[1]:
            frame = (1600, 1200) if frame[1] < 1200 else frame
        curved, shaken, dim, glared = chance.random(4) < 0.2
        shot = Shot(
            frame,
            module / 6,
            chance.uniform(0, 360),
            tuple(chance.uniform(-35, 35, 2)),
            curve=curved * chance.uniform(30, 90),
            blur=module * chance.uniform(0.15, 0.6),
            shake=shaken * module * chance.uniform(0.8, 1.8),
            light=chance.uniform(0.25, 0.45) if dim else chance.uniform(0.7, 1.1),
            glare=glared * chance.uniform(0.4, 1.2),
            noise=chance.uniform(1, 4),
        )
        yield Sample(f"{symbology} {number} {shot}", photograph(label, shot, chance), text)


def empty(count, seed):
    for number in range(count):
        chance = np.random.default_rng([seed, number])
        shot = Shot((1280, 720), turn=chance.uniform(0, 360), blur=chance.uniform(0.4, 1.5))
        yield Sample(f"clutter {number}", photograph(clutter(chance, 600, 400), shot, chance), "")
