"""Tests a SIP2 server with questions alone, for `doctor` and `sip2 probe`. It changes nothing."""

import re
from collections.abc import Iterable
from contextlib import closing
from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta, tzinfo

from backend_client.sip2.client import Sip2Client
from backend_client.sip2.system import LibrarySystem
from backend_client.sip2.transport import Sip2Endpoint, Sip2Error
from circulation.errors import WrongCallError
from circulation.sip2 import codec
from circulation.sip2.codec import MalformedError, Sip2Charset
from circulation.sip2.dates import read_stamp
from circulation.sip2.records import ItemRecord, PatronList, PatronRecord, Sip2Status
from circulation.text.labels import normalise

_SECONDS = 60
_WRONG_CLOCK = timedelta(minutes=2)
_FIXES = {
    "reach": "Check backend.url, the network, and that the server lets this machine in.",
    "tls": "Check that the port speaks TLS, then backend.ca_file and sip2.certificate_file.",
    "login": "Check backend.user, backend.password and sip2.login, and sip2:// against sip2s://.",
    "status": "Check that the library system is up, and that backend.user is set if it needs one.",
}
_MASK = "****"
_LONGEST_LINE = 2000
_SECRET = "CO", "AC", "AD", "CY", "DA"
# The fields of a patron's record that are shown. Vendors put birth dates in others.
_HARMLESS = re.compile("AO|AA|BL|CQ|BH|BV|CC|BZ|CA|CB|A[S-V]|BU|CD|AF|AG|PA")


@dataclass(frozen=True)
class ServerCheckup:
    """What a quick look at the server showed of its reach, TLS, login and clock."""

    encrypted: bool
    #: The first stage that failed: reach, tls, login or status.
    failed: str = ""
    problem: str = ""
    fix: str = ""
    service: Sip2Status | None = None
    certificate_expires: datetime | None = None
    #: This machine's clock less the server's, if that gives one.
    clock_ahead: timedelta | None = None


def check_server(endpoint: Sip2Endpoint, zone: tzinfo, seconds: float) -> ServerCheckup:
    """Connects, logs in and hangs up again, within `seconds`."""
    with closing(Sip2Client(endpoint)) as client, client.turn(seconds):
        return check_client(client, zone)


def check_client(client: Sip2Client, zone: tzinfo) -> ServerCheckup:
    """Connects a client that has not connected yet, and says how that went."""
    encrypted = client.endpoint.tls is not None
    try:
        service = client.connect()
    except Sip2Error as error:
        return ServerCheckup(encrypted, error.stage, str(error), _FIXES[error.stage])
    its_time, conversation = read_stamp(service.clock, zone), client.conversation
    return ServerCheckup(
        encrypted,
        service=service,
        certificate_expires=conversation.transport.certificate_expires if conversation else None,
        clock_ahead=datetime.now(UTC) - its_time if its_time else None,
    )


@dataclass
class ProbeReport:
    """What `sip2 probe` found, and the settings that it suggests."""

    exchange: list[str]
    #: What keeps the kiosk from working. Empty if nothing does.
    error: str = ""
    supported: dict[str, bool] = field(default_factory=dict)
    findings: list[str] = field(default_factory=list)
    #: The suggested settings, by `section.key`.
    suggested: dict[str, object] = field(default_factory=dict)


def probe(
    endpoint: Sip2Endpoint, zone: tzinfo, card: str = "", pin: str | None = None, item: str = ""
) -> ProbeReport:
    """Tests the server, and a card and an item if they are given."""
    transcript = Transcript(endpoint, [pin or ""])
    report = ProbeReport(transcript.lines)
    with closing(Sip2Client(endpoint, transcript.add)) as client, client.turn(_SECONDS):
        for name, value in ("--card", card), ("--item", item), ("The PIN", pin or ""):
            if not client.can_send(value):
                raise WrongCallError(f"{name} has a character that SIP2 cannot carry, or too many.")
        checkup = check_client(client, zone)
        if checkup.service is None:
            report.error = f"{checkup.problem} {checkup.fix}"
            return report
        prober = _Prober(LibrarySystem(client, zone, lambda: datetime.now(UTC)), report)
        prober.server(checkup, checkup.service)
        try:
            prober.records(normalise(card), pin, normalise(item))
        except Sip2Error as error:
            report.error = str(error)
    return report


class _Prober:
    """Asks the probe's questions, and adds what the answers show to the report."""

    def __init__(self, system: LibrarySystem, report: ProbeReport) -> None:
        self._system, self._options, self._report = system, system.options, report
        self._note, self._suggested = report.findings.append, report.suggested

    def server(self, checkup: ServerCheckup, service: Sip2Status) -> None:
        has, client = service.supports, self._system.client
        self._report.supported = {
            "sign in": has("63") or has("23"),
            "borrow": service.lends,
            "return": service.takes_back,
            "account": has("63"),
            "book details": has("17"),
            "renew": service.renews and has("29"),
            "renew all": service.renews and has("65"),
            "holds": has("15"),
            "end session": has("35"),
            "resend": has("97"),
            "offline": service.allows_offline,
        }
        self._note(f"It speaks SIP {service.version}, for {service.name or service.institution}.")
        if not checkup.encrypted:
            self._note("PINs cross the network in clear. Use sip2s:// or a tunnel.")
        elif checkup.certificate_expires:
            self._note(f"Its certificate lasts until {checkup.certificate_expires:%Y-%m-%d}.")
        if checkup.clock_ahead and abs(checkup.clock_ahead) > _WRONG_CLOCK:
            minutes = abs(checkup.clock_ahead) // timedelta(minutes=1)
            self._note(
                f"Its clock is {minutes:,} minutes from this machine's, which can change fines. "
                "Check both, and library.timezone."
            )
        if not has("17"):
            self._note("It gives no book details, so a book already on loan may be renewed.")
        if self._options.login == "auto" and client.login.method.startswith("prompts"):
            self._suggested["sip2.login"] = client.login.method
        if service.institution and not client.endpoint.backend.institution:
            self._suggested["backend.institution"] = service.institution
        if self._options.preset == "folio" and not self._options.location:
            self._note("FOLIO needs the service point's UUID in sip2.location.")

    def records(self, card: str, pin: str | None, item: str) -> None:
        system = self._system
        loans = self._card(card, pin) if card else []
        copy = system.copy(item) if item else None
        if item:
            self._note(f"Book {item} is “{copy.title}”." if copy else f"Book {item} is not known.")
        if loans:
            lent = None if " " in loans[0] else system.copy(loans[0])
            self._due_date(lent)
            if lent is None:
                self._note(
                    "It lists loans by title, so a book takes two round trips and no loan is "
                    "renewed singly. Set the server to list barcodes."
                )
        self._due_date(copy)
        if not (card and item):
            self._note("Give --card, --pin and --item, best a book on loan, to test more.")
        elif card[1:].isdigit() and _shape(card) != _shape(item) and not self._options.card_pattern:
            self._suggested["sip2.card_pattern"] = _shape(card)
            self._note("Set the pattern below only if every card in use fits it.")
        if system.client.charset.seen:
            self._suggested["sip2.encoding"] = system.client.charset.name

    def _card(self, card: str, pin: str | None) -> list[str]:
        system = self._system
        if pin is None and not (self._options.ask_without_pin and system.supports("63")):
            self._note("The card was not tested: without --pin that could count as a wrong PIN.")
            return []
        patron = system.patron(card, pin, PatronList.CHARGED)
        self._report_verdict(card, pin, patron)
        if patron.known and not patron.reply.get("BH"):
            self._note(f"It names no currency, so sip2.currency applies: {self._options.currency}.")
        return patron.entries(PatronList.CHARGED)

    def _report_verdict(self, card: str, pin: str | None, patron: PatronRecord) -> None:
        if not patron.known:
            self._report.error = f"The server does not admit card {card}."
            if patron.withheld and self._options.preset != "folio":
                self._suggested["sip2.preset"] = "folio"
        elif pin is None or patron.pin_is_right:
            self._note(f"Card {card} is known{'' if pin is None else ', and its PIN is right'}.")
        elif patron.reply.get("CQ"):
            self._report.error = f"The server says that the PIN of card {card} is wrong."
        else:
            self._report.error = (
                "The server does not say whether a PIN is right, so nobody could sign in. "
                "Turn its PIN checks on, or signin.pin off."
            )

    def _due_date(self, copy: ItemRecord | None) -> None:
        if copy and copy.due:
            self._note(f"The due date “{copy.due_text}” is read as {copy.due}.")
        elif copy and copy.due_text:
            self._note(
                f"The due date “{copy.due_text}” will be shown as it is. "
                "Set sip2.date_format, such as %d/%m/%Y or %m/%d/%Y."
            )


def _shape(barcode: str) -> str:
    """Makes a pattern from a barcode's first character and its length."""
    return f"{re.escape(barcode[0])}[0-9]{{{len(barcode) - 1}}}"


class Transcript:
    """Records an exchange with its secrets masked, so that it can be shown to others."""

    def __init__(self, endpoint: Sip2Endpoint, more_secrets: Iterable[str] = ()) -> None:
        self.lines: list[str] = []
        self._options = options = endpoint.options
        self._charset = Sip2Charset(options.encoding)
        passwords = endpoint.backend.password, options.terminal_password
        self._secrets = [*(each.get_secret_value() for each in passwords), *more_secrets]

    def add(self, sent: bool, raw: bytes) -> None:
        self.lines.append(f"{'>' if sent else '<'} {self._masked(raw)[:_LONGEST_LINE]}")

    def _masked(self, raw: bytes) -> str:
        frame, delimiter = codec.unwrap(raw), self._options.delimiter
        text = self._charset.decode(frame.body)
        try:
            message = codec.parse(text, delimiter)
        except MalformedError:
            return self._scrubbed(text.partition(delimiter)[0] if text[:1].isdigit() else text)
        record = message.code in ("24", "64")
        shown = []
        for tag, value in message.fields:
            hidden = tag in _SECRET or (record and not _HARMLESS.fullmatch(tag))
            value = self._scrubbed(value) if tag in ("AF", "AG") else value
            shown.append(f"{tag}{_MASK if hidden and value else value}{delimiter}")
        trailer = raw.strip().partition(frame.body)[2].decode("ascii", "replace")
        if trailer and any(_MASK in field for field in shown):  # a sum gives a short PIN away
            trailer = trailer.partition("AZ")[0] + f"AZ{_MASK}"
        wrong = "" if frame.checksum_ok else "  (wrong checksum)"
        return f"{message.code}{message.fixed}{''.join(shown)}{trailer}{wrong}"

    def _scrubbed(self, text: str) -> str:
        """Masks the secrets in free text, in which a server may quote a request."""
        for secret in filter(None, self._secrets):
            text = text.replace(secret, _MASK)
        return text
