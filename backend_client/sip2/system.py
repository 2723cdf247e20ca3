"""Asks the library's system about patrons and items, and builds the requests that change it."""

import re
from collections.abc import Callable
from datetime import date, datetime, time, tzinfo

from babel.numbers import get_currency_precision

from backend_client.sip2.client import Sip2Client
from circulation.money import Currency
from circulation.sip2 import dates
from circulation.sip2.codec import Sip2Message
from circulation.sip2.records import ItemRecord, PatronList, PatronRecord, read_number

#: The most entries that are read of one list. A longer list counts as not whole.
MOST_ENTRIES = 2000
_NO_LANGUAGE = "000"


class LibrarySystem:
    """Knows which fields each SIP2 request takes.

    Tags go in the order of the standard's tables, and one that is None is left out. Online, the
    no-block due date means nothing. It is set to the time, because a strict server takes no blank.
    """

    def __init__(self, client: Sip2Client, zone: tzinfo, now: Callable[[], datetime]) -> None:
        self.client, self.zone, self.now = client, zone, now
        self.options = client.endpoint.options
        self.asks_without_pin = self.options.ask_without_pin
        self._password = self.options.terminal_password.get_secret_value()

    def supports(self, code: str) -> bool:
        return (self.client.service or self.client.connect()).supports(code)

    def patron(
        self,
        card: str,
        pin: str | None,
        kind: PatronList | None = None,
        span: tuple[int, int] | None = None,
    ) -> PatronRecord:
        """Fetches a patron's record, with one of its lists if `kind` is given.

        With no PIN, AD is left out where it can be, because an empty one counts as a wrong one.
        """
        start = _NO_LANGUAGE + self._stamp()
        if self.supports("63"):
            summary = (" " * kind.value[0] + "Y" if kind else "").ljust(10)
            first, last = map(str, span) if span else (None, None)
            tags = {"AA": card, "AC": self._password or None, "AD": pin, "BP": first, "BQ": last}
            request = self._message("63", start + summary, **tags)
        else:
            request = self._message("23", start, AA=card, AC=self._password, AD=pin or "")
        return PatronRecord(self.client.ask(request))

    def entries(
        self, card: str, pin: str | None, kind: PatronList, first: PatronRecord
    ) -> list[str]:
        """Completes the list that `first` began, from a server that may give it in parts."""
        entries, page = first.entries(kind), first.entries(kind)
        wanted = min(first.count(kind) or 0, MOST_ENTRIES)
        while len(entries) < wanted:
            more = self.patron(card, pin, kind, (len(entries) + 1, wanted)).entries(kind)
            if not more or more == page:  # it does not take a range
                break
            entries, page = entries + more, more
        return entries[:MOST_ENTRIES]

    def listed(
        self, card: str, pin: str | None, kind: PatronList, counts: PatronRecord
    ) -> list[str]:
        """Fetches one of a patron's lists, unless `counts` shows that it is empty."""
        if counts.count(kind) == 0 or not self.supports("63"):
            return []
        return self.entries(card, pin, kind, self.patron(card, pin, kind))

    def copy(self, barcode: str) -> ItemRecord | None:
        """Looks a copy up. Gives None if the server does not know it, or cannot be asked."""
        if not (self.supports("17") and self.client.can_send(barcode)):
            return None
        request = self._message("17", self._stamp(), AB=barcode, AC=self._password or None)
        reply = self.client.ask(request)
        copy = self.copy_in(reply, barcode, reply.fixed[:2])
        # There is no flag for it. An unknown one is "other", with no title or FOLIO's "Unknown".
        described = copy.title not in ("", "Unknown", barcode) or copy.location or copy.due_text
        return copy if described or "02" <= copy.status <= "12" else None

    def copy_in(self, reply: Sip2Message, barcode: str, status: str) -> ItemRecord:
        """Reads what a reply says about a copy."""
        return ItemRecord(
            barcode=reply.get("AB") or barcode,
            title=reply.get("AJ"),
            status=status,
            # SIPServer writes 0 where there is none.
            due_text=reply.get("AH")[:100] if reply.get("AH").strip("0 ") else "",
            due=self.day(reply.get("AH")),
            location=reply.get("AQ") or reply.get("AP"),
            call_number=reply.get("CS"),
            holds=read_number(reply.get("CF")) or 0,
            pickup_by=self.day(reply.get("CM")),
        )

    def day(self, text: str) -> date | None:
        return dates.read_day(text[:100], self.zone, self.options.date_format) if text else None

    def today(self) -> date:
        return self.now().astimezone(self.zone).date()

    def currency(self, reply: Sip2Message | None = None) -> Currency:
        named = reply.get("BH").upper() if reply else ""
        code = named if re.fullmatch("[A-Z]{3}", named) else self.options.currency
        return Currency(code, get_currency_precision(code))

    def end_session(self, card: str, pin: str | None) -> None:
        if self.client.service and self.supports("35"):
            tags = {"AA": card, "AC": self._password or None, "AD": pin}
            self.client.send_if_connected(self._message("35", self._stamp(), **tags))

    def checkout(self, card: str, pin: str | None, barcode: str, accept_fee: bool) -> Sip2Message:
        tags = {"AA": card, "AB": barcode, "AC": self._password, "AD": pin}
        fixed = "NN" + self._stamp() * 2
        return self._message("11", fixed, **tags, BO=self._fee(accept_fee))

    def past_checkout(self, card: str, barcode: str, at: datetime, due: date) -> Sip2Message:
        """Builds the no-block checkout that reports a loan made offline."""
        closing = datetime.combine(due, time(23, 59), self.zone)
        fixed = f"NY{self._stamp(at)}{self._stamp(closing)}"
        return self._message("11", fixed, AA=card, AB=barcode, AC=self._password)

    def checkin(
        self, barcode: str, at: datetime | None = None, no_block: bool = False
    ) -> Sip2Message:
        fixed = ("Y" if no_block else "N") + self._stamp(at) * 2
        tags = ("AP", self.options.branch), ("AO", self._institution())
        return Sip2Message("09", fixed, (*tags, ("AB", barcode), ("AC", self._password)))

    def renew(self, card: str, pin: str | None, barcode: str, accept_fee: bool) -> Sip2Message:
        tags = {"AA": card, "AD": pin, "AB": barcode, "AC": self._password or None}
        fixed = "NN" + self._stamp() * 2
        return self._message("29", fixed, **tags, BO=self._fee(accept_fee))

    def renew_all(self, card: str, pin: str | None, accept_fee: bool) -> Sip2Message:
        tags = {"AA": card, "AD": pin, "AC": self._password or None, "BO": self._fee(accept_fee)}
        return self._message("65", self._stamp(), **tags)

    def hold(self, card: str, pin: str | None, barcode: str) -> Sip2Message:
        tags = {"AA": card, "BS": self.options.branch or None, "BY": "3", "AD": pin, "AB": barcode}
        more = {"AC": self._password or None, "BO": self._fee(False)}
        return self._message("15", f"+{self._stamp()}", **tags, **more)

    def cancel_hold(self, card: str, pin: str | None, barcode: str, title: str) -> Sip2Message:
        named = {"AB": barcode} if barcode else {"AJ": title.replace("|", "&#124;")}
        tags = {"AA": card, "AD": pin, **named, "AC": self._password or None}
        return self._message("15", f"-{self._stamp()}", **tags)

    def _fee(self, accepted: bool) -> str | None:
        # Evergreen's Mediator takes even an N for consent.
        return "Y" if accepted else "N" if self.options.send_fee_unaccepted else None

    def _stamp(self, at: datetime | None = None) -> str:
        return dates.write_stamp(at or self.now(), self.zone)

    def _institution(self) -> str:
        if given := self.client.endpoint.backend.institution:
            return given
        its_own = (self.client.service or self.client.connect()).institution
        return its_own if self.client.can_send(its_own) else ""

    def _message(self, code: str, fixed: str, **tags: str | None) -> Sip2Message:
        given = ((tag, value) for tag, value in tags.items() if value is not None)
        return Sip2Message(code, fixed, (("AO", self._institution()), *given))
