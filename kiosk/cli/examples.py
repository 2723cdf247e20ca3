"""The examples under each command's help. A test parses every one."""

from functools import partial
from typing import Any

_CARD, _ITEM = "21234000000018", "30007007467409"

#: What follows `lendpoint` and the command. The first also stands in the help of its group.
EXAMPLES: dict[str, tuple[str, ...]] = {
    "": (
        "demo",
        "init --policy public",
        "import catalog records.mrc",
        "import members members.csv",
        "run",
        "backup --help",
    ),
    "demo": ("", "--shots pictures"),
    "run": ("", "--data /srv/library"),
    "rig": ("visit.txt", "visit.txt --show --size 1080x1920", "visit.txt --junit visit.xml"),
    "desk": ("",),
    "first-admin": ("ada 'Ada Okafor'",),
    "init": ("--policy public", "--policy our-rules.toml --data /srv/library"),
    "policy show": ("", "university > our-rules.toml"),
    "policy check": ("our-rules.toml",),
    "policy use": ("our-rules.toml",),
    "doctor": ("", "--json"),
    "clock": ("", "confirm"),
    "support": ("", "/media/usb/support.zip"),
    "technician code": ("", "--remove"),
    "technician test-code": ("test-code.png",),
    "backup": ("", "--to /media/usb/lendpoint --keep 30", "--key-to /media/safe/library.key"),
    "restore": (
        "library-3fa2c1d0-20270301T023000Z.zip --check",
        "library-3fa2c1d0-20270301T023000Z.zip",
        "library-3fa2c1d0-20270301T023000Z.zip --key library.key",
    ),
    "export": ("copies > copies.csv", "members --excel > members.csv", "loans --json"),
    "import catalog": ("records.mrc --dry-run", "records.mrc", "copies.xlsx --sheet Books"),
    "import members": ("members.csv --dry-run", "members.xlsx --class student"),
    "checkout": (f"{_CARD} {_ITEM}", f"{_CARD} {_ITEM} --days 7 --json"),
    "renew": (f"{_CARD} {_ITEM}",),
    "hold": (f"{_CARD} {_ITEM}",),
    "return": (_ITEM, f"{_ITEM} --at 2027-03-01T10:00"),
    "member": (_CARD, f"{_CARD} --json"),
    "search": ("hugo miser", "hugo --by author --limit 50"),
    "browse author": ("hugo",),
    "browse subject": ("Sea birds",),
    "report": (
        "",
        "overdue --csv > overdue.csv",
        "popular --from 2027-01-01 --to 2027-03-31",
        f"last-borrower {_ITEM}",
    ),
    "labels": (f"{_ITEM} --out labels.pdf", "- --out labels.pdf --stock a4-21 --first 4 < new.txt"),
    "cards": (f"{_CARD} --out cards.pdf",),
    "nightly": ("",),
    "notices send": ("",),
    "notices list": ("", "--state sent"),
    "notices print": ("--output letters.txt --mark",),
    "notices mark-printed": ("41 42",),
    "notices resend": ("41 42", "--to-print"),
    "notices templates copy": ("",),
    "notices templates check": ("",),
    "receipts test": ("",),
    "receipts preview": ("pictures", "pictures --language es"),
    "receipts templates copy": ("",),
    "receipts templates check": ("",),
    "check": ("", "--json"),
    "call": ("", f"""unlock '{{"member": "{_CARD}"}}'""", "set-pin - < pin.json"),
    "serve": ("", "--host 0.0.0.0 --port 8443 --cert-file chain.pem --key-file key.pem"),
    "kiosk add": ("'Front door'", "'Front desk' --desk"),
    "kiosk list": ("",),
    "kiosk pause": ("'Front door' --note 'Scanner away for repair'",),
    "kiosk resume": ("'Front door'",),
    "kiosk forget": ("'Front door'",),
    "kiosk reset": ("'Front door'",),
    "kiosk revoke": ("'Front door'",),
    "database copy": ("postgresql://lendpoint@db.example.org/library",),
    "sync": ("",),
    "journal": ("", "--koc > offline.koc"),
    "review": ("", "--settle 7 --note 'Found on the shelf'"),
    "sip2 probe": ("", f"sip2s://ils.example.org:6443 --card {_CARD} --pin --item {_ITEM}"),
    "sip2 forget": (_CARD, "--all"),
    "decode": ("book.jpg card.png",),
    "eye enrol": (f"{_CARD} first.jpg second.jpg --consent",),
    "eye erase": (_CARD,),
    "eye erase-all": ("--yes",),
    "eye identify": ("gallery probe.jpg",),
    "id link": (f"{_CARD} C00412907",),
    "id unlink": (_CARD,),
    "completion": (
        "bash > ~/.local/share/bash-completion/completions/lendpoint",
        "zsh > ~/.zfunc/_lendpoint",
        "fish > ~/.config/fish/completions/lendpoint.fish",
    ),
}


def add_examples(command: Any, name: str = "") -> list[str]:
    """To a command that Typer has built, and to all below it. Gives its own."""
    below = [
        add_examples(each, f"{name} {word}".strip())
        for word, each in getattr(command, "commands", {}).items()
    ]
    own = [" ".join(filter(None, ("lendpoint", name, rest))) for rest in EXAMPLES.get(name, ())]
    if lines := own or [examples[0] for examples in below if examples]:
        command.format_epilog = partial(_write, lines)
    # Its first sentence whole, where Typer would cut it off at the end of a line.
    command.short_help = " ".join((command.help or "").split()).partition(". ")[0].rstrip(".")
    return lines


def _write(lines: list[str], _context: object, page: Any) -> None:
    page.write("\n  ".join(["\nExamples:", *lines]) + "\n")
