"""Works out who had a copy when from its scans alone, in whatever order they arrived."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from circulation.policies.facts import CopyScan


@dataclass
class LoanInterval:
    """One member's time with the copy. It ends with a return, or with the next borrower's scan."""

    member_id: int
    start: CopyScan
    due: date
    end: CopyScan | None = None


def loan_intervals(scans: Iterable[CopyScan]) -> list[LoanInterval]:
    """Turns a copy's scans into the intervals in which someone had it."""
    found: list[LoanInterval] = []
    for scan in sorted(scans, key=lambda scan: scan.at):
        running = found[-1] if found and found[-1].end is None else None
        if running and scan.due and running.member_id == scan.member_id:
            running.due = max(running.due, scan.due)
            continue
        if running:
            running.end = scan
        if scan.member_id and scan.due:
            found.append(LoanInterval(scan.member_id, scan, scan.due))
    return found
