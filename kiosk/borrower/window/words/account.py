"""A member's account, as the lines of a list."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import tzinfo

from PySide6.QtCore import QObject

from circulation.operations.accounts import Loan
from circulation.operations.self_service import Awaited, Borrowed, Charge, Overview
from circulation.operations.suggestions import Suggestion
from circulation.terms import FineReason, LoanEnding
from circulation.text.folding import fold
from kiosk.borrower.visit.browsing import AccountState, Tab
from kiosk.borrower.visit.view import Action, Feature, View
from kiosk.borrower.window.words.messages import ResultWords, byline
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine, dotted, in_parts
from kiosk.ui.theme import Tone


class AccountLines(QObject):
    """Words each tab of a member's account as the lines of a list."""

    def __init__(self, messages: ResultWords, zone: tzinfo) -> None:
        super().__init__()
        self._messages, self._zone = messages, zone
        self._date, self._money = messages.formats.date, messages.formats.money
        self._history: list[ListLine] = []

    def lines(self, view: View, account: AccountState, overview: Overview) -> list[ListLine]:
        loans = account.history.rows if account.tab is Tab.HISTORY else ()
        # Each past loan is worded only once, as its page of the list comes.
        self._history = self._history[: len(loans)]
        self._history += map(self._past, loans[len(self._history) :])
        match account.tab:
            case Tab.LOANS:
                shown = (
                    sorted(overview.loans, key=_by_author) if account.by_author else overview.loans
                )
                own = [self._loan(each, account, view) for each in shown]
                return [*self._messages.from_staff(view), *self._standing(overview), *own]
            case Tab.HOLDS:
                return list(self._holds(overview, Feature.CANCEL_HOLD in view.features))
            case Tab.FINES:
                charges = (self._charge(each, overview) for each in overview.charges)
                return [*self._standing(overview), *charges]
            case Tab.HISTORY:
                return list(self._history)
            case Tab.SUGGESTIONS:
                return [self._suggestion(each) for each in account.suggestions.rows]
        return list(self._settings(view, overview))

    def forget(self) -> None:
        self._history = []

    def _standing(self, overview: Overview) -> Iterator[ListLine]:
        line = ListLine(Tone.BAD, Icon.ALERT, "", private=False, stands_out=True)
        if overview.expired:
            title = self.tr("Your membership has ended.")
            yield replace(line, title=title, detail=self.tr("You can renew it at the desk."))
        for block in overview.blocks:
            detail = " ".join(self._messages.reasons.block(block, overview.currency))
            yield replace(line, title=self.tr("You can’t borrow just now."), detail=detail)
        for part in in_parts(overview.message):
            yield replace(line, tone=Tone.CAREFUL, icon=Icon.INFO, detail=part, private_detail=True)

    def _loan(self, loan: Borrowed, account: AccountState, view: View) -> ListLine:
        renewal, item = account.renewals.get(loan.item.barcode or loan.item.title), loan.item
        day = self._date(loan.due) if loan.due else loan.due_text
        due = self.tr("Due {}").format(day) if day else self.tr("On loan")
        line = ListLine(Tone.CALM, Icon.BOOK, item.title or item.barcode, due, byline=byline(item))
        if loan.overdue:
            late = self.tr("Overdue · was due {}").format(day) if day else self.tr("Overdue")
            line = replace(line, tone=Tone.BAD, icon=Icon.CLOCK, detail=late)
        if account.by_author and item.authors:
            line = replace(line, title=item.authors[0], byline=line.title)
        if renewal and renewal.refusal is None:
            detail = self._messages.line(renewal).detail
            line = replace(line, tone=Tone.GOOD, icon=Icon.TICK, detail=detail)
        elif renewal and renewal.refusal:
            why, _ = self._messages.reasons.explain(renewal.refusal, renewal.task)
            detail = " · ".join((line.detail, self.tr("Not renewed"), why))
            line = replace(line, tone=Tone.BAD, icon=Icon.CROSS, detail=detail)
        if Feature.RENEW in view.features and item.barcode:
            return replace(line, action=Action.RENEW.of(item.barcode), label=self.tr("Renew"))
        return line

    def _holds(self, overview: Overview, may_cancel: bool) -> Iterator[ListLine]:
        headings = {True: self.tr("Ready to collect"), False: self.tr("Still waiting")}
        for ready, heading in headings.items():
            if holds := [hold for hold in overview.holds if hold.ready == ready]:
                yield ListLine(Tone.CALM, None, heading, private=False)
                yield from (self._hold(hold, may_cancel) for hold in holds)

    def _hold(self, hold: Awaited, may_cancel: bool) -> ListLine:
        if hold.ready:
            detail = self.tr("Ready on the hold shelf.")
            if hold.pickup_by:
                day = self._date(hold.pickup_by, weekday=True)
                detail += " " + self.tr("Collect it by {}.").format(day)
            line = ListLine(Tone.GOOD, Icon.TICK, hold.title, detail)
        else:
            line = ListLine(Tone.CALM, Icon.CLOCK, hold.title, self._messages.place(hold.place))
        if may_cancel:
            return replace(
                line, action=Action.CANCEL_HOLD.of(hold.hold_id), label=self.tr("Cancel")
            )
        return line

    def _charge(self, charge: Charge, overview: Overview) -> ListLine:
        reason = {
            FineReason.LATE_DAYS: self.tr("Late return"),
            FineReason.OVERDUE_STEP: self.tr("Long overdue"),
            FineReason.LOST_COPY: self.tr("Lost book"),
            FineReason.DAMAGE: self.tr("Damage"),
            None: "",
        }[charge.reason]
        parts = (
            "" if charge.amount is None else self._money(charge.amount, overview.currency),
            self.tr("Overdue") if charge.growing else reason,
            self.tr("may grow until the book is back") if charge.growing else "",
            self.tr("pay by {}").format(self._date(charge.pay_by)) if charge.pay_by else "",
        )
        title = charge.title or self.tr("A fine")
        return ListLine(Tone.CAREFUL, Icon.COIN, title, dotted(*parts))

    def _past(self, loan: Loan) -> ListLine:
        lent = self._date(loan.lent_at.astimezone(self._zone).date())
        if loan.closed_at is None:
            end = self.tr("still on loan")
        elif loan.ending is LoanEnding.LOST:
            end = self.tr("reported lost")
        else:
            end = self.tr("returned {}").format(
                self._date(loan.closed_at.astimezone(self._zone).date())
            )
        detail = " · ".join((self.tr("Borrowed {}").format(lent), end))
        return ListLine(Tone.CALM, Icon.BOOK, loan.item.title, detail, byline=byline(loan.item))

    def _suggestion(self, suggestion: Suggestion) -> ListLine:
        title = dotted(suggestion.title, suggestion.author)
        if not suggestion.decision:
            waiting, action = self.tr("Not decided yet"), Action.WITHDRAW.of(suggestion.id)
            return ListLine(Tone.CALM, Icon.BULB, title, waiting, action, self.tr("Withdraw"))
        tone, icon, decision = Tone.CAREFUL, Icon.CROSS, self.tr("Declined")
        if suggestion.decision == "accepted":
            tone, icon, decision = Tone.GOOD, Icon.TICK, self.tr("Accepted")
        detail = dotted(decision, suggestion.reply)
        return ListLine(tone, icon, title, detail, private_detail=bool(suggestion.reply))

    def _settings(self, view: View, overview: Overview) -> Iterator[ListLine]:
        def setting(icon: Icon, name: str, about: str, action: Action, label: str = "") -> ListLine:
            return ListLine(Tone.CALM, icon, name, about, action, label, private=False)

        if Feature.CHANGE_PIN in view.features:
            about = self.tr("You will need the one that you have now.")
            yield setting(Icon.LOCK, self.tr("Change my PIN"), about, Action.CHANGE_PIN)
        if has_other_ways(view):
            about = self.tr("Link an ID, or enrol your eye.")
            about = about if view.eye != "off" else self.tr("Link an ID to your card.")
            yield setting(Icon.ID, self.tr("Sign in faster next time"), about, Action.OPTIONS)
        if Feature.KEEP_HISTORY in view.features:
            action, label = Action.KEEP_HISTORY, self.tr("Keep it")
            if overview.keeps_history:
                action, label = Action.ERASE_HISTORY, self.tr("Erase it")
            about = self.about_history(overview)
            yield setting(Icon.CLOCK, self.tr("My borrowing history"), about, action, label)

    def about_history(self, overview: Overview) -> str:
        if not overview.keeps_history:
            return self.tr("You have chosen not to keep a history.")
        if overview.history_days is None:
            return self.tr("It is kept until you erase it.")
        return self.tr("A loan is kept for %n day(s) after its return.", "", overview.history_days)


def has_other_ways(view: View) -> bool:
    """Says whether the kiosk offers an ID or an eye as a way to sign in."""
    return Feature.LINK_ID in view.features or (
        Feature.ENROL in view.features and view.eye != "off"
    )


def _by_author(loan: Borrowed) -> tuple[bool, str, str]:
    authors = loan.item.authors
    return not authors, fold(authors[0] if authors else ""), fold(loan.item.title)
