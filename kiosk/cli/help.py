"""The list of commands in `lendpoint --help`, and the examples in each command's help."""

from functools import partial
from typing import Any

#: The headings of `lendpoint --help`, by the first part of the name of a command's module.
HEADINGS = {
    "apps": "To open the kiosk or the desk",
    "staff": "For staff",
    "admin": "For admins",
    "technician": "For technicians",
    "completion": "For your shell",
}

#: The commands in each module's `app`. A summary repeats the first sentence of the command's own
#: help, so that listing the commands imports none of them.
COMMANDS = {
    "apps": {
        "demo": "Try the kiosk on a sample library",
        "run": "Run the fullscreen kiosk",
        "desk": "Open the staff desk in a window",
        "rig": "Drive the kiosk from a script",
    },
    "staff.lending": {
        "checkout": "Lend a copy to a member",
        "renew": "Renew a member's loan",
        "hold": "Place a hold on a copy",
        "return": "Take a copy back",
        "member": "Show a member's loans, holds, blocks and what they owe",
        "review": "List offline events that broke a rule, and need a member of staff",
    },
    "staff.search": {
        "search": "Find titles, and show whether a copy is in",
        "browse": "List titles by first author or by subject",
    },
    "staff.reports": {
        "report": (
            "Overdue loans, popular titles, lost copies, last borrower, stock, fines and more"
        )
    },
    "staff.sheets": {
        "labels": "Write a PDF of labels for these copies",
        "cards": "Write a PDF of these members' cards",
    },
    "staff.notices": {
        "nightly": "Take the overdue steps, end uncollected holds, and send the notices",
        "notices": "Send, list and print notices, and edit their wording",
    },
    "staff.credentials": {
        "eye": "Enrol, erase and identify eyes",
        "id": "Link a campus or staff card, to be scanned in place of the library card",
    },
    "staff.call": {
        "call": (
            "Do any staff task: take a payment, reset a PIN, add a closed day or a staff account"
        )
    },
    "admin.library": {
        "init": "Make a new, empty library",
        "first-admin": "Make a new library's first admin",
        "policy": "Show, check or change the loan rules",
        "clock": "Show whether the library believes its clock, or confirm that the clock is right",
        "check": "Audit the library's records",
    },
    "admin.import_export": {
        "import": "Bring in a catalogue or members",
        "export": "Write all copies, members or loans to standard output, as CSV",
    },
    "admin.backup": {
        "backup": "Back up the records, settings and templates",
        "restore": "Put a backup in place",
        "database": "Move the library to a PostgreSQL server",
    },
    "admin.serving": {"serve": "Run the central server, until it is interrupted"},
    "admin.fleet": {
        "kiosk": "Register kiosks and desks, see how they are, and put them in or out of service"
    },
    "technician.doctor": {
        "doctor": (
            "Check this machine, its devices and its library, and give the fix for each fault"
        ),
        "support": (
            "Save versions, settings, findings and logs in a zip file, with no secret or "
            "personal data"
        ),
        "technician": "Set the code that opens diagnostics, and draw the scanner's test code",
        "decode": "Read the barcodes in pictures, of any length or symbology, as the camera would",
    },
    "technician.receipts": {"receipts": "Try the receipt printer, and edit what it prints"},
    "technician.connection": {
        "sync": "On a kiosk: send the journal now, and refresh any replica",
        "journal": "On a kiosk: list what the server has not been sent yet",
        "sip2": "Work with the library's own system, over SIP2",
    },
    "completion": {"completion": "Print the script that makes Tab complete commands and options"},
}

_CARD, _ITEM = "21234000000018", "30007007467409"

#: For each command, what follows its name. The first example is also shown in its parent's help.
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


def write_command_list(formatter: Any) -> None:
    """Writes the commands under their headings, with all their summaries in one column."""
    width = max(len(name) for summaries in COMMANDS.values() for name in summaries)
    rows: dict[str, list[tuple[str, str]]] = {heading: [] for heading in HEADINGS.values()}
    for module, summaries in COMMANDS.items():
        heading = HEADINGS[module.partition(".")[0]]
        rows[heading] += [(name.ljust(width), summary) for name, summary in summaries.items()]
    for heading, commands in rows.items():
        with formatter.section(heading):
            formatter.write_dl(commands)


def add_examples(command: Any, name: str = "") -> list[str]:
    """Adds examples to the help of a command and its subcommands, and returns the command's."""
    below = [
        add_examples(each, f"{name} {word}".strip())
        for word, each in getattr(command, "commands", {}).items()
    ]
    own = [" ".join(filter(None, ("lendpoint", name, rest))) for rest in EXAMPLES.get(name, ())]
    if lines := own or [examples[0] for examples in below if examples]:
        command.format_epilog = partial(_write_examples, lines)
    # The summary is the whole first sentence, which Typer would cut off at the end of a line.
    command.short_help = " ".join((command.help or "").split()).partition(". ")[0].rstrip(".")
    return lines


def _write_examples(lines: list[str], _context: object, formatter: Any) -> None:
    formatter.write("\n  ".join(["\nExamples:", *lines]) + "\n")
