"""The centre as a kiosk's journal meets it, with no network between."""

from datetime import date, datetime
from uuid import uuid4

from backend_client.backend import granted
from circulation.bootstrap import make_engine
from circulation.engine.caller import Caller
from circulation.operations.accounts import ListCopyLoans
from circulation.operations.checking import Check
from circulation.operations.members import GetMember
from circulation.operations.notices import ListNotices, MarkPrinted, SortNotices
from circulation.operations.offline import Event, ListReviews, RecordEvents
from circulation.store.database import Store
from circulation.terms import EventKind

KIOSK = Caller("Lobby", kiosk_id=1)


class Centre:
    def __init__(self, library):
        self.library = library
        self.engine = make_engine(Store.open(library.url), library.zone)

    def event(self, kind, at, item="", card="", due=None, **more):
        moment = datetime.fromisoformat(at).replace(tzinfo=self.library.zone)
        due = due and date.fromisoformat(due)
        return Event(more.pop("id", uuid4().hex), EventKind(kind), moment, item, card, due, **more)

    def lent(self, at, item, card, due="2027-04-02", **more):
        return self.event("checkout", at, item, card, due, **more)

    def returned(self, at, item, **more):
        return self.event("return", at, item, **more)

    def upload(self, *events):
        return granted(self.engine.run(RecordEvents(events), KIOSK, self.library.now))

    def online(self, request, card=None, request_id=None):
        member_id = card and self.library.do(GetMember(card)).id
        caller = Caller("Lobby", member_id=member_id, kiosk_id=1)
        return self.engine.run(request, caller, self.library.now, request_id)

    def send_letters(self):
        self.library.do(SortNotices(by_mail=False))
        if letters := self.library.do(ListNotices(("to_print",))):
            self.library.do(MarkPrinted(tuple(letter.id for letter in letters)))

    def loans(self, item):
        """Oldest first: who, from when, until when, and how it ended."""
        return [
            (
                self.library.do(GetMember(loan.member_id)).card,
                f"{loan.lent_at:%d %H:%M}",
                loan.closed_at and f"{loan.closed_at:%d %H:%M}",
                loan.ending,
            )
            for loan in reversed(self.library.do(ListCopyLoans(item)))
        ]

    def reasons(self):
        return sorted(each.reason for each in self.library.do(ListReviews()))

    def violations(self):
        return list(self.library.do(Check()))
