"""The limits of settings, policies, templates, pictures, backups and what commands are given."""

import json
import struct
import zlib
from datetime import date, timedelta
from pathlib import Path

from circulation.policies.policy import policy_text
from kiosk.printing.receipts.templates import ReceiptTemplates
from tests.benchmarks.limits.trial import command, limit, written

HUGE = 10**11


def _padded(name, text, size, comment="#"):
    """Past a million bytes, the rest is a hole."""
    return written(name, f"{text}\n{comment}".encode().ljust(min(size, 10**6), b"x"), size)


@limit("settings: bytes in the file", 100_000, "larger than the limit of 100,000 bytes", HUGE)
def _(size):
    _padded("lendpoint.toml", "", size)
    return command("check")


def _setting(key, most, value=str):
    @limit(f"settings: {key}", most, rf"{key}.* exit 2", most * 100)
    def _(size):
        return command("policy", "show", **{key.replace(".", "__"): value(size)})


for _key, _most in {"library.name": 100, "scanner.prefix": 20, "scanner.suffix": 20}.items():
    _setting(_key, _most, lambda size: "x" * size)
for _key, _most in {
    **{"kiosk.timeout_seconds": 3600, "kiosk.warning_seconds": 600, "kiosk.summary_seconds": 600},
    **{"backup.keep": 10_000, "server.arrival_seconds": 600, "technician.alert_minutes": 10_080},
}.items():
    _setting(_key, _most)


@limit("policy: bytes in the file", 100_000, "larger than the limit of 100,000 bytes", HUGE)
def _(size):
    return command("policy", "check", _padded("own.toml", policy_text("public"), size))


@limit("policy: an endless file", 0, "larger than the limit", within=False)
def _(size):
    return command("policy", "check", "/dev/zero")


@limit("policy: lists within lists", 0, r"own\.toml.* exit [12]", 49_000, within=False)
def _(size):
    return command("policy", "check", written("own.toml", f"a = {'[' * size}{']' * size}"))


def _policy_number(key, most):
    @limit(f"policy: {key}", most, rf"{key}.* exit [12]", 10**18)
    def _(size):
        lines = policy_text("public").splitlines()
        changed = (f"{key} = {size}" if line.startswith(f"{key} =") else line for line in lines)
        return command("policy", "check", written("own.toml", "\n".join(changed)))


_policy_number("loan_days", 3650)
_policy_number("loan_limit", 10_000)


@limit("policy: overdue steps", 50, r"steps.*50.* exit [12]", 1500)
def _(size):
    steps = (f"[[overdue.steps]]\noverdue_by = {day + 1}" for day in range(1, size))
    text = policy_text("public")  # which has the first
    return command("policy", "check", written("own.toml", "\n".join([text, *steps])))


@limit("notices: bytes in a template", 20_000, "at most 20,000 bytes", HUGE)
def _(size):
    _padded("templates/due_soon.txt", "Subject: Soon", size, "")
    return command("notices", "templates", "check")


@limit("receipts: bytes in a template", 20_000, "at most 20,000 bytes", HUGE)
def _(size):
    _padded("templates/receipts/visit.txt", "Thanks", size, "# ")
    return lambda: ReceiptTemplates.load(Path("templates")).mistakes


@limit("commands: the year of --at", 2900, "in the years 1900 to 2900", 10**6)
def _(size):
    return command("return", "300001", "--at", f"{size}-01-01T10:00")


@limit("commands: characters of a call's fields", 8_000_000, "longer than 8,000,000", HUGE)
def _(size):
    fields = written("fields", "{}".ljust(min(size, 10**7)), size)
    return command("call", "get-policy", "-", stdin=fields)


@limit("server: a kiosk's name", 100, r"100 characters.* exit [12]", 100_000)
def _(size):
    return command("kiosk", "add", "x" * size)


@limit("search: characters", 500, r"500 characters.* exit [12]", 100_000)
def _(size):
    return command("search", ("ha " * size)[: size - 1] + "r")


@limit("search: titles asked for", 1000, r"1,?000.* exit 2", 10**12)
def _(size):
    return command("search", "harbour", "--limit", size)


@limit("reports: days of the dashboard", 732, r"732 days", 300_000)
def _(size):
    last = date(1950, 1, 1) + timedelta(size - 1)
    return command("report", "dashboard", "--from", "1950-01-01", "--to", last)


@limit("policies: dates in a closure", 366, "less than 366 days", 300_000)
def _(size):
    days = {"first_day": "2027-01-01", "last_day": str(date(2027, 1, 1) + timedelta(size - 1))}
    return command("call", "save-closed-day", json.dumps({"closed_day": days}))


@limit("reports: labels at once", 20_000, "from 1 to 20,000 barcodes", 5_000_000, within=False)
def _(size):
    return command("labels", "-", "--out", "a.pdf", stdin=written("list", "300001\n" * size))


@limit("eyes and IDs: characters of an ID", 64, "not_an_id|invalid", 100_000)
def _(size):
    return command("id", "link", "21234", "C" * size, "--json")


def _png(width, height):
    """All black, so it is small. A huge one has only its first rows."""

    def chunk(kind, data):
        return (
            struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        )

    rows = zlib.compress(bytes(min((1 + (width + 7) // 8) * height, 10**7)))
    head = chunk(b"IHDR", struct.pack(">IIBBBBB", width, height, 1, 0, 0, 0, 0))
    return b"\x89PNG\r\n\x1a\n" + head + chunk(b"IDAT", rows) + chunk(b"IEND", b"")


@limit("camera: bytes of a picture", 100_000_000, "the limit is 100 MB", HUGE)
def _(size):
    return command("decode", written("a.png", _png(8, 8), size))


@limit("camera: a picture's side", 20_000, "20,000 on a side", 2**31 - 1)
def _(size):
    return command("decode", written("a.png", _png(size, 8)))


@limit("camera: rows of 8,000 pixels", 8000, "64 million pixels", 20_000, within=False)
def _(size):
    return command("decode", written("a.png", _png(8000, size)))


@limit("rig: characters in a line", 2_000_000, "longer than 2,000,000 characters", HUGE)
def _(size):
    return command("rig", _padded("a.rig", "", size + 1), "--size", "640x480")


@limit("install: files in a backup", 1000, "at most 1,000 files", 20_000)
def _(size):
    for number in range(size - 1):  # beside the store
        written(f"templates/{number}.txt", "")
    return command("backup")
