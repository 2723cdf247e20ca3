"""What a loan truly costs, and how payments and waivers count once that has changed.

These depend only on what happened and when, so the order in which it became known plays no part.
"""

from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple


class DueChange(NamedTuple):
    """A renewal, or a later due date that a kiosk showed."""

    changed_on: date
    old_due: date
    new_due: date


class Period(NamedTuple):
    """The part of a loan that had one due date. The last has no end while the loan is open."""

    start: date
    due: date
    end: date | None


class Share(NamedTuple):
    """A payment or a waiver, or a part of one, and the fine that it counts toward."""

    settlement_id: int
    fine_id: int
    amount: int


def periods(
    lent_on: date, due: date, changes: Sequence[DueChange], closed_on: date | None
) -> list[Period]:
    """Cuts a loan at each change that moved its due date later while it was open."""
    found = [Period(lent_on, min([due, *(each.old_due for each in changes)]), closed_on)]
    for day, _, new_due in sorted(changes, key=lambda each: (each.changed_on, each.new_due)):
        if new_due > found[-1].due and (closed_on is None or day <= closed_on):
            found[-1:] = found[-1]._replace(end=day), Period(day, new_due, closed_on)
    return found


def capped(amounts: Iterable[int], most: int) -> list[int]:
    """Cuts the last amounts so that all come to no more than `most`."""
    found: list[int] = []
    for amount in amounts:
        found.append(min(amount, most - sum(found)))
    return found


def share_out(charges: dict[int, int], settled: Sequence[Share]) -> list[Share]:
    """Counts each settlement toward its own fine, in order, and any rest toward the others.

    `charges` gives each fine's true amount. What none of them needs stays with its own fine.
    """
    unmet, left = dict(charges), [each.amount for each in settled]
    moved: list[Share] = []
    for index, each in enumerate(settled):
        used = min(each.amount, unmet[each.fine_id])
        unmet[each.fine_id] -= used
        left[index] -= used
    kept = []
    for each, spare in zip(settled, left, strict=True):
        stays = each.amount
        for fine_id in unmet:
            if used := min(spare, unmet[fine_id]):
                moved.append(Share(each.settlement_id, fine_id, used))
                unmet[fine_id] -= used
                spare, stays = spare - used, stays - used
        if stays:
            kept.append(each._replace(amount=stays))
    return kept + moved
