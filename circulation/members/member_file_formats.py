"""Writes a member's file as text to read, or as JSON to take elsewhere."""

import json

from circulation.operations.member_file import MemberFile, Section

_HEADINGS = {
    "members": "Membership",
    "linked_ids": "Linked ID",
    "eyes": "Enrolled eye",
    "settlements": "Payments and waivers",
    "sanctions": "Suspensions and exclusions",
    "scans": "Scans that began or ended no loan",
    "reviews": "Offline events that staff were asked to review",
    "sessions": "Visits in progress",
    "visits": "Recent visits",
    "kiosk_users": "Kiosks that can check your PIN while they are offline",
    "receipts": "Receipts waiting to be mailed",
    "requests": "Answers kept for a kiosk that asks again",
    "returns": "Other people's loans that you returned",
    "return_scans": "Copies that you returned while they were not on loan",
    "staff": "Staff account",
    "copies": "Copies whose status you last changed",
    "audit": "Audit trail",
}


def as_text(file: MemberFile) -> str:
    lines = [
        f"All that the library holds on {file.name}",
        f"As of {file.made_at.isoformat(timespec='seconds')}. Amounts are in {file.currency}.",
        'A PIN, a linked ID and an eye are kept only in scrambled form, shown here as "held".',
    ]
    for section in file.sections:
        heading = _HEADINGS.get(section.name, _as_heading(section.name))
        lines += ["", heading, "=" * len(heading), *_entries(section)]
    return "\n".join(lines) + "\n"


def as_json(file: MemberFile) -> str:
    held = {
        section.name: [dict(zip(section.columns, row, strict=True)) for row in section.rows]
        for section in file.sections
    }
    about = {"name": file.name, "made_at": file.made_at.isoformat(), "currency": file.currency}
    return json.dumps(about | {"held": held}, ensure_ascii=False, indent=2) + "\n"


def _entries(section: Section) -> list[str]:
    width = max(map(len, section.columns)) + 2
    lines = []
    for row in section.rows:
        for name, cell in zip(section.columns, row, strict=True):
            if cell:
                text = f"\n{' ' * width}".join(cell.splitlines())
                lines.append(f"{_as_heading(name) + ':':<{width}}{text}")
        lines.append("")
    return lines[:-1] or ["Nothing."]


def _as_heading(name: str) -> str:
    return name.replace("_", " ").capitalize()
