"""Recognition of the real eyes: as taken, under hardship, and among 2,000."""

import random
import time
import tracemalloc
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from statistics import median

import cv2
import numpy as np
import pytest

from devices.pictures import load_picture
from devices.retina import Advice, EyeTemplate, Gallery, examine
from devices.retina.comparison import THRESHOLD, ProbeCapture
from devices.retina.generated import eye_picture
from tests.benchmarks.figures import Figure
from tests.devices.retina.eyes import template_of
from tests.devices.retina.hardships import as_jpeg, dusty, lit, moved
from tests.library import real_data


@dataclass
class Tally:
    counts: Counter = field(default_factory=Counter)
    found_scores: list = field(default_factory=list)
    other_scores: list = field(default_factory=list)

    def add(self, gallery, name, seen):
        enrolled = name in gallery
        self.counts["enrolled" if enrolled else "strangers"] += 1
        if isinstance(seen, Advice):
            return
        match = gallery.identify(seen)
        self.counts["false"] += match.key not in (None, name)
        if match.key == name:
            self.found_scores.append(match.score)
        self.other_scores.append(match.runner_up if enrolled else match.score)

    def figure(self, work, share):
        found, counts = len(self.found_scores), self.counts
        return Figure(
            work,
            f"{found} of {counts['enrolled']} found, {counts['strangers']} tries by strangers, "
            f"{counts['false']} false; lowest score found {min(self.found_scores, default=0):.2f}, "
            f"highest of another eye {max(self.other_scores, default=0):.2f}",
            f"{share:.0%} found, none false",
            found >= share * counts["enrolled"] and not counts["false"],
        )


def run(folder, quick):
    try:
        files = sorted(real_data("retina").glob("*/*.jpg"))
    except pytest.skip.Exception as absent:
        yield Figure("Eyes", f"not measured: {absent}")
        return
    names = sorted({file.parent.name for file in files})[: 4 if quick else None]
    photos = {
        name: [load_picture(file) for file in files if file.parent.name == name] for name in names
    }
    yield from as_taken({name: examined(pictures) for name, pictures in photos.items()})
    yield from among_many(photos, 200 if quick else 2000, quick)
    yield idle_frame()


def examined(things, picture_of=lambda picture: picture):
    with ThreadPoolExecutor(2) as pool:
        return list(pool.map(lambda thing: template_of(picture_of(thing)), things))


def as_taken(eyes):
    """Each photograph in turn is the one enrolled."""
    whole, half = Tally(), Tally()
    for shot in range(5):
        for tally, names in (whole, list(eyes)), (half, list(eyes)[shot % 2 :: 2]):
            gallery = gallery_of({name: eyes[name][shot] for name in names})
            for name, templates in eyes.items():
                for probe in templates[:shot] + templates[shot + 1 :]:
                    tally.add(gallery, name, probe)
    yield whole.figure(f"{len(eyes)} real eyes, enrolled from each photo in turn", 1)
    yield half.figure("The same, half left out as strangers", 1)


def among_many(photos, size, quick):
    """A quarter of the real eyes are strangers."""
    first = {
        name: pictures[0] for number, (name, pictures) in enumerate(photos.items()) if number % 4
    }
    # Mirrored, a real eye is a stranger with real vessels, which no generator quite gives.
    flips = [
        (picture, way) for pictures in photos.values() for picture in pictures for way in (0, 1)
    ]
    mirrored = examined(flips, lambda flip: cv2.flip(*flip))
    generated = examined(range(size - len(first) - len(mirrored)), eye_picture)
    stored = dict(enumerate(template.to_bytes() for template in mirrored + generated))
    stored |= {name: template_of(picture).to_bytes() for name, picture in first.items()}

    began = time.perf_counter()
    gallery = loaded(stored)
    took = time.perf_counter() - began
    yield Figure(
        f"Load {size:,} eyes ({len(first)} real, {len(mirrored)} mirrored real photos, "
        f"{len(generated):,} generated)",
        f"{took:.2f} s, {memory_for(stored) / 1e6:.0f} MB; "
        f"the largest template is {max(map(len, stored.values())):,} bytes",
    )
    yield rivals(first, mirrored, generated)

    seconds = []
    for work, (lens, change) in hardships(random.Random(1)).items():
        for name, picture in first.items():
            gallery.put(name, [template_of(lens(picture))])
        tally = Tally()
        for name, pictures in photos.items():
            for picture in pictures[1 : 2 if quick else None]:
                capture = as_jpeg(lens(change(picture)), 90)
                began = time.perf_counter()
                tally.add(gallery, name, examine(capture))
                seconds.append(time.perf_counter() - began)
        yield tally.figure(f"Among {size:,}, {work}", 0.98)
    yield Figure(
        f"Capture to decision among {size:,}",
        f"median {median(seconds) * 1000:.0f} ms, slowest of {len(seconds)} "
        f"{max(seconds) * 1000:.0f} ms",
        "under 1 s",
        max(seconds) < 1,
    )


def hardships(chance):
    """What is on the lens, and what befalls the probe. Each change is at its full extent."""

    def either(amount):
        return chance.choice((-amount, amount))

    def move(picture, turn=0, shift=0, scale=0):
        shifts, fixed_edge = (either(shift), either(shift)), chance.random() < 0.5
        return moved(picture, either(turn), shifts, 1 + either(scale), fixed_edge)

    def everything(picture):
        return lit(move(picture, 25, 0.08, 0.1), 0.5)

    def clean(picture):
        return picture

    return {
        "turned 25 degrees": (clean, lambda picture: move(picture, turn=25)),
        "shifted 8% each way": (clean, lambda picture: move(picture, shift=0.08)),
        "scaled 10%": (clean, lambda picture: move(picture, scale=0.1)),
        "dimmed to half": (clean, lambda picture: lit(picture, 0.5)),
        "all four": (clean, everything),
        "the same dust on both": (dusty, clean),
        "all four and the dust": (dusty, everything),
    }


def rivals(real, mirrored, generated):
    """Whether the fill is as hard to tell from a real eye as other real eyes are."""
    templates = examined(real.values())
    others = {"real": templates, "mirrored": mirrored[::5], "generated": generated[:24]}
    words = []
    for kind, enrolled in others.items():
        scores = [
            probe.score(other)
            for own, probe in zip(templates, map(ProbeCapture, templates), strict=True)
            for other in enrolled
            if other is not own
        ]
        words.append(f"{kind} mean {np.mean(scores):.2f}, highest {max(scores):.2f}")
    return Figure(f"A real eye against others (threshold {THRESHOLD})", "; ".join(words))


def gallery_of(templates):
    gallery = Gallery()
    for key, template in templates.items():
        gallery.put(key, [template])
    return gallery


def loaded(stored):
    return gallery_of({key: EyeTemplate.from_bytes(data) for key, data in stored.items()})


def memory_for(stored):
    tracemalloc.start()
    loaded(stored)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def idle_frame():
    frame = np.random.default_rng(0).integers(100, 140, (1080, 1920, 3), np.uint8)
    began = time.perf_counter()
    refused = sum(examine(frame) is Advice.not_an_eye for _ in range(100))
    took = (time.perf_counter() - began) * 10
    return Figure("An idle 1080p frame", f"{took:.1f} ms, {refused} of 100 refused")
