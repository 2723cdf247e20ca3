"""The camera's reader beside each decoder alone, on single frames."""

import time
from dataclasses import dataclass, field
from statistics import median

import cv2
import pytest
import zxingcpp
from pyzbar import pyzbar

from devices.barcodes.codes import BarcodeSettings
from devices.barcodes.reader import BarcodeReader
from tests.benchmarks.figures import Figure
from tests.devices.barcodes import samples
from tests.library import real_data

SEED = 2027
"""Not one that the reader was tuned on."""


@dataclass
class Score:
    right: int = 0
    of: int = 0
    wrong: int = 0
    invented: int = 0
    empty: int = 0
    ms: list[float] = field(default_factory=list)

    def add(self, sample, read):
        began = time.perf_counter()
        texts = read(sample.picture)
        self.ms.append((time.perf_counter() - began) * 1000)
        if sample.text:
            right, wrong = sample.judge(texts)
            self.right, self.of, self.wrong = self.right + right, self.of + 1, self.wrong + wrong
        else:
            self.invented, self.empty = self.invented + bool(texts), self.empty + 1

    def __str__(self):
        parts = []
        if self.of:
            parts.append(f"{self.right} of {self.of} ({self.right / self.of:.1%})")
            parts.append(f"{self.wrong} wrong")
        if self.empty:
            parts.append(f"something in {self.invented} of {self.empty} empty")
        return ", ".join([*parts, f"median {median(self.ms):.0f} ms"])


def by_zbar(picture):
    found = pyzbar.decode(cv2.cvtColor(picture, cv2.COLOR_BGR2GRAY))
    return [symbol.data.decode(errors="replace") for symbol in found]


def by_zxing(picture):
    try:
        found = zxingcpp.read_barcodes(picture, text_mode=zxingcpp.TextMode.Plain)
    except ValueError:  # on some garbled PDF417 symbols
        return []
    return [result.text for result in found]


def compare(work, pictures, target="", meets=None):
    reader = BarcodeReader(BarcodeSettings())
    readers = {
        "Lendpoint": lambda picture: [code.text for code in reader.read(picture)],
        "pyzbar alone": by_zbar,
        "zxing-cpp alone": by_zxing,
    }
    scores = {name: Score() for name in readers}
    for sample in pictures:
        for name, read in readers.items():
            scores[name].add(sample, read)
    for name, score in scores.items():
        verdict = (target, meets(score)) if meets and name == "Lendpoint" else ()
        yield Figure(f"{work}, {name}", str(score), *verdict)


def run(folder, quick):
    step = 10 if quick else 1
    try:
        real = list(samples.real(real_data("barcodes")))
    except pytest.skip.Exception as absent:
        yield Figure("Real pictures", f"not measured: {absent}")
    else:
        yield from compare(
            "Real pictures",
            real,
            "385 read, at most 1 wrong, none invented, 33 ms",
            lambda s: s.right >= 385 and s.wrong <= 1 and not s.invented and median(s.ms) <= 33,
        )
        yield from compare("Real pictures, spoiled", samples.spoiled(real[::step], SEED))
    yield from compare(
        "Drawn linear codes, hand-held",
        samples.hand_held(440 // step, SEED),
        "94% read, none wrong",
        None if quick else lambda s: s.right >= 0.94 * s.of and not s.wrong,
    )
    matrices = samples.hand_held(100 // step, SEED, ("QR Code", "PDF417"))
    yield from compare("Drawn QR and PDF417 codes, hand-held", matrices)
    yield from compare("Clutter at 1280x720", samples.empty(50 // step, SEED))
