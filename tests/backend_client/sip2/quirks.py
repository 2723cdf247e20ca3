"""What deployed servers do, as switches for the test server."""

from dataclasses import dataclass


@dataclass
class Quirks:
    """How servers differ. `SYSTEMS` has whole sets."""

    # On the wire
    terminator: bytes = b"\r"
    encoding: str = "cp850"
    decomposes: bool = False
    #: right, none, wrong, or miscounted: wrong only for what is not ASCII.
    checksums: str = "right"
    #: 93, prompts, prompts+93, 99 first, or none.
    login: str = "93"
    prompt_delay: float = 0
    idle_seconds: float | None = None
    #: A resend has AY0, and its UTF-8 is encoded again.
    spoils_resends: bool = False
    delimiter: str = "|"
    # In its 98
    lacks: str = ""
    online: bool = True
    lends: bool = True
    renews: bool = True
    # In its answers
    date_format: str = "%Y%m%d    235900"
    lists_titles: bool = False
    page: int | None = None
    counts: bool = True
    always_cq: bool = False
    never_cq: bool = False
    empty_pin_passes: bool = False
    flags_on_wrong_pin: bool = False
    #: Every request about a patron is a try at their PIN, and a wrong one gives BLN.
    checks_every_pin: bool = False
    checkout_renews: bool = True
    checkin_always_ok: bool = False
    cv00_on_success: bool = False
    any_bo_consents: bool = False
    ok_when_not_renewed: bool = False
    honours_no_block: bool = True
    unknown_title: str = ""


SYSTEMS = {
    "plain": {},
    "koha": {"terminator": b"\r\n", "encoding": "utf-8", "cv00_on_success": True},
    "sipserver": {
        **{"login": "prompts+93", "encoding": "utf-8", "decomposes": True, "spoils_resends": True},
        **{"date_format": "%Y-%m-%d 23:59:59", "lists_titles": True, "checkout_renews": False},
        **{"checkin_always_ok": True, "honours_no_block": False, "lacks": "15"},
    },
    "mediator": {
        **{"encoding": "utf-8", "always_cq": True, "any_bo_consents": True, "checksums": "none"},
        **{"checkout_renews": False, "checkin_always_ok": True, "honours_no_block": False},
    },
    "folio": {
        **{"encoding": "latin-1", "checks_every_pin": True, "ok_when_not_renewed": True},
        **{"checkout_renews": False, "honours_no_block": False, "unknown_title": "Unknown"},
    },
}
