"""The fleet, as `kiosk list` shows it to a person."""

from collections.abc import Sequence
from datetime import tzinfo

from circulation.operations.fleet import FleetKiosk, Paper
from circulation.operations.kiosks import Kiosk
from circulation.terms import Claim

_HEADINGS = (
    *("No.", "Name", "Service", "Condition", "Token"),
    *("Last seen", "Version", "Paper", "Backlog"),
)
_TOKENS: dict[Claim | None, str] = {
    None: "-",
    Claim.UNCLAIMED: "weaker",
    Claim.KIOSK: "kiosk",
    Claim.DESK: "desk",
    Claim.DESK_ONLY: "desk",
    Claim.RESET: "reset",
}
_WEAKER = (
    "\nA copy of a weaker token yields PIN hashes and the library's key. "
    "That ends when a kiosk or desk newer than 0.2.0 first uses it."
)


def fleet_table(fleet: Sequence[FleetKiosk], registered: Sequence[Kiosk], zone: tzinfo) -> str:
    numbers = {each.name: str(each.id) for each in registered if not each.revoked_at}
    rows = [(_cells(each, numbers.get(each.name, "-"), zone), _remarks(each)) for each in fleet]
    rows += [
        ((str(each.id), each.name, "revoked"), [f"On {each.revoked_at.astimezone(zone):%F}."])
        for each in registered
        if each.revoked_at
    ]
    if not rows:
        return "There are no kiosks. Add one with: lendpoint kiosk add NAME"
    rows.insert(0, (_HEADINGS, []))
    widths = [max(len(c[n]) for c, _ in rows if n < len(c)) for n in range(len(_HEADINGS))]
    lines = []
    for cells, remarks in rows:
        lines.append("  ".join(map(str.ljust, cells, widths)).rstrip())
        lines += [f"{'':{widths[0] + 4}}{remark}" for remark in remarks]
    return "\n".join(lines + [_WEAKER] * any(each.weaker for each in fleet))


def _cells(kiosk: FleetKiosk, number: str, zone: tzinfo) -> tuple[str, ...]:
    service = "in" if kiosk.in_service else "paused"
    first = number, kiosk.name, service, kiosk.condition, _TOKENS[kiosk.claim]
    if kiosk.last_seen is None:
        return (*first, "never")
    paper = "-" if kiosk.paper is Paper.UNKNOWN else kiosk.paper
    seen = f"{kiosk.last_seen.astimezone(zone):%F %R}"
    return (*first, seen, kiosk.version, paper, f"{kiosk.backlog:,}")


def _remarks(kiosk: FleetKiosk) -> list[str]:
    remarks = list(kiosk.faults)
    if working := [device.name for device in kiosk.devices if device.ok]:
        remarks.append(f"Working: {', '.join(working)}.")
    if kiosk.paused:
        remarks.append(f"Paused by an admin{f': {kiosk.note}' if kiosk.note else '.'}")
    if kiosk.paused_locally:
        remarks.append("Paused at the kiosk.")
    return remarks
