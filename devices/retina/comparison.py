"""Scores how much of two captures' vessels coincide, once they are aligned."""

import numpy as np

from devices.retina.alignment import VesselTree, magnification, moved, refined, reverse, rough_poses
from devices.retina.arrays import Array
from devices.retina.landmarks import (
    CandidateLandmarks,
    Landmarks,
    candidate_landmarks,
    choose_landmarks,
)
from devices.retina.template import EyeTemplate

#: A score from here up is the same eye.
THRESHOLD = 0.55

_BEYOND_DOUBT = 0.85
_CLEAREST = 0.5  # the share of one capture's points that the other should show too
_FEWEST_COMPARED = 300
_MUCH_DIRT = 0.2
_STILL = 2.0  # pixels
_CLEAREST_WHEN_STILL = 0.8
_STERNER_WHEN_STILL = 3.5


def score(a: EyeTemplate, b: EyeTemplate) -> float:
    """Scores how alike two captures are, from 0 to 1."""
    return ProbeCapture(a).score(b)


def same_eye(a: EyeTemplate, b: EyeTemplate) -> bool:
    return score(a, b) >= THRESHOLD


class ProbeCapture:
    """A capture, made ready to be compared with many."""

    def __init__(self, template: EyeTemplate) -> None:
        self._tree = VesselTree.of(template)
        self.candidates = candidate_landmarks(*template.vessels())

    def score(self, template: EyeTemplate) -> float:
        probe, enrolled = self._tree, VesselTree.of(template)
        best = _best(enrolled, template.landmarks(), probe, self.candidates)
        if best > _BEYOND_DOUBT:
            return best
        # Dirt that looks like vessels spoils the landmarks. If much has stayed put, try without it.
        fixed = probe.lines.shows(enrolled.on_the_lens_of(probe))
        if fixed.mean() < _MUCH_DIRT:
            return best
        also_fixed = enrolled.lines.shows(probe.on_the_lens_of(enrolled))
        if min(np.sum(~fixed), np.sum(~also_fixed)) < _FEWEST_COMPARED:
            return best
        enrolled, probe = enrolled.without(fixed), probe.without(also_fixed)
        marks = choose_landmarks(*enrolled.lines.plain())
        return max(best, _best(enrolled, marks, probe, candidate_landmarks(*probe.lines.plain())))


def _best(
    enrolled: VesselTree, marks: Landmarks, probe: VesselTree, candidates: CandidateLandmarks
) -> float:
    best = 0.0
    for rough in rough_poses(marks, candidates):
        pose = refined(rough, enrolled.lines, probe.lines)
        if 0.7 < magnification(pose) < 1.4:
            there = _share_shown(enrolled, probe, pose)
            back = _share_shown(probe, enrolled, reverse(pose, enrolled.lines))
            best = max(best, (there + back) / 2)
        if best > _BEYOND_DOUBT:
            break
    return best


def _share_shown(one: VesselTree, other: VesselTree, pose: Array) -> float:
    """Returns the share of one capture's clearest vessels that the other has, where both see."""
    lines, as_dirt = moved(one.lines, pose), one.on_the_lens_of(other)
    shown, compared = other.lines.shows(lines), other.sees(lines.spots)
    still = np.median(np.abs(lines.spots - as_dirt.spots)) < _STILL
    if not still:
        # What stayed put while the eye moved is on the lens.
        compared &= shown | ~other.lines.shows(as_dirt)
    shown = shown[compared]
    shown = shown[: int((_CLEAREST_WHEN_STILL if still else _CLEAREST) * len(shown))]
    share = float(shown.sum() / max(len(shown), _FEWEST_COMPARED))
    # With no movement, dirt coincides as well as vessels do. Only near-perfect agreement counts.
    return float(share**_STERNER_WHEN_STILL) if still else share
