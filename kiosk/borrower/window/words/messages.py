"""Words results, hints and the summary: as a large message, and as a line in the visit's list."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QObject

from circulation.money import Currency
from circulation.refusals import Code, Item
from circulation.terms import CopyStatus, RoutingReason
from kiosk.borrower.visit.results import Hint, RenewedAll, Result, Task
from kiosk.borrower.visit.view import Feature, ReceiptState, Screen, View
from kiosk.borrower.window.words.reasons import RefusalWords
from kiosk.ui.art import Icon
from kiosk.ui.localisation import Formats
from kiosk.ui.message import ListLine, ScreenMessage, dotted, in_parts
from kiosk.ui.theme import Tone

_NEED_A_SCANNER = Screen.WELCOME, Screen.CARD, Screen.BORROW, Screen.RETURN
_ICONS = {Task.RETURN: Icon.RETURN, Task.RENEW: Icon.RENEW, Task.HOLD: Icon.BOOKMARK}


class ResultWords(QObject):
    """Words the results of scans and taps, in one language."""

    def __init__(self, formats: Formats) -> None:
        super().__init__()
        self.formats = formats
        self.reasons = RefusalWords(formats)
        self._hints = HintWords()
        self._lines: dict[int, tuple[Result, ListLine]] = {}

    def latest(self, view: View) -> ScreenMessage | None:
        """Gives the message that the view's page is to show, if any."""
        latest = view.latest
        if isinstance(latest, Hint):
            return self._hints.message(latest)
        if isinstance(latest, RenewedAll):
            return self._renewed_all(latest)
        if latest:
            message = self.verdict(latest, view.currency)
            if latest.routing and view.printer.slips and view.printer.ready:
                slip = self.tr("Tuck the printed slip inside it.")
                message = replace(message, advice=f"{message.advice} {slip}")
            item = latest.item
            return replace(message, title=item.title, byline=byline(item)) if item else message
        if not (view.scanner_ok or view.camera_ok) and view.screen in _NEED_A_SCANNER:
            return ScreenMessage(
                Tone.CAREFUL,
                Icon.ALERT,
                self.tr("No scanner"),
                statement=self.tr("This kiosk can’t read barcodes now."),
                advice=self.tr("Please borrow and return at the desk."),
            )
        return None

    def lines(self, results: Sequence[Result]) -> list[ListLine]:
        """Words only the results that are new, and forgets those that have gone."""
        known = self._lines
        self._lines = {id(each): known.get(id(each)) or (each, self.line(each)) for each in results}
        return [line for _, line in self._lines.values()]

    def line(self, result: Result) -> ListLine:
        """Words a result for the list, which outlives the visit and so omits the member."""
        title = result.item.title if result.item else self.tr("Unknown barcode")
        message, note = self.verdict(replace(result, charged=0)), ""
        if result.refusal and result.failed:
            if result.refusal.code is Code.ISBN_NOT_ITEM:
                title = self.tr("The publisher’s barcode (ISBN)")
            note = self.reasons.in_brief(result.refusal.code)
            if result.still_due:
                note += " · " + self.tr("due {}").format(self.formats.date(result.still_due))
        elif result.due or result.due_text:
            day = self.formats.date(result.due) if result.due else result.due_text
            note = self.tr("due {}").format(day)
        elif message.tone is Tone.CAREFUL:
            note = self.tr("for the staff bin")
        icon = message.icon if result.failed else _ICONS.get(result.task, message.icon)
        detail = dotted(message.verdict, note)
        return ListLine(message.tone, icon, title, detail, private=result.item is not None)

    def from_staff(self, view: View) -> list[ListLine]:
        parts = in_parts(view.borrower.message if view.borrower else "")
        heading = self.tr("A message from the library")
        line = ListLine(Tone.CAREFUL, None, "", private=False, private_detail=True, stands_out=True)
        return [
            replace(line, detail=part)
            if place
            else replace(line, icon=Icon.MAIL, title=heading, detail=part)
            for place, part in enumerate(parts)
        ]

    def reminders(self, view: View) -> list[ListLine]:
        """Lists ready holds and overdue books, until a scan may have put them out of date."""
        if not view.borrower or view.results:
            return []
        ready, late = view.borrower.ready_holds, view.borrower.overdue
        notes = (
            (ready, Tone.GOOD, Icon.BOOKMARK, self.tr("%n hold(s) ready to collect", "", ready)),
            (late, Tone.BAD, Icon.CLOCK, self.tr("%n book(s) overdue", "", late)),
        )
        where = self.tr("See My account.") if Feature.ACCOUNT in view.features else ""
        return [
            ListLine(tone, icon, words, where, private=False, stands_out=True)
            for count, tone, icon, words in notes
            if count
        ]

    def scanned(self, items: Sequence[Item]) -> ScreenMessage | None:
        if not items:
            return None
        count = len(items)
        verdict = self.tr("Your book") if count == 1 else self.tr("Your %n book(s)", "", count)
        statement = self.tr("Not borrowed or returned yet.")
        return ScreenMessage(
            Tone.CALM, Icon.BOOK, verdict, items[0].title, byline(items[0]), statement
        )

    def lost_scan(self) -> ScreenMessage:
        return ScreenMessage(
            Tone.BAD,
            Icon.CROSS,
            self.tr("Not recorded"),
            statement=self.tr("Your last scan did not go through."),
            advice=self.tr("Please take your books to the desk, so that they can be checked."),
        )

    def tally(self, results: Sequence[Result]) -> str:
        done = [result.task for result in results if result.refusal is None]
        borrowed, returned = done.count(Task.BORROW), done.count(Task.RETURN)
        renewed, held = done.count(Task.RENEW), done.count(Task.HOLD)
        failed = sum(result.failed for result in results)
        counts = (
            borrowed and self.tr("%n borrowed", "", borrowed),
            renewed and self.tr("%n renewed", "", renewed),
            returned and self.tr("%n returned", "", returned),
            held and self.tr("%n hold(s) placed", "", held),
            failed and self.tr("%n failed", "", failed),
        )
        return self.formats.comma.join(words for words in counts if words)

    def verdict(self, result: Result, currency: Currency | None = None) -> ScreenMessage:
        refusal = result.refusal
        if refusal and result.failed:
            why, advice = self.reasons.explain(refusal, result.task)
            isbn = refusal.code is Code.ISBN_NOT_ITEM
            verdict = self._failure(result.task, refusal.code)
            message = ScreenMessage(
                Tone.BAD, Icon.CROSS, verdict, statement=why, advice=advice, shows_label=isbn
            )
        elif result.task is Task.RETURN:
            message = self._returned(result, currency)
        elif result.task is Task.HOLD:
            message = self._held(result.place)
        else:
            day = self.formats.date(result.due, weekday=True) if result.due else result.due_text
            due = self.tr("Due {}").format(day) if day else self.tr("The desk has its due date.")
            if refusal:
                message = ScreenMessage(
                    Tone.CALM, Icon.TICK, self.tr("Already yours"), statement=due
                )
            else:
                verdict = self.tr("Renewed") if result.task is Task.RENEW else self.tr("Borrowed")
                message = ScreenMessage(Tone.GOOD, Icon.TICK, verdict, statement=due)
        return replace(message, quoted=result.message)

    def place(self, place: int | None) -> str:
        if place is None:
            return self.tr("You are in the queue.")
        later = self.tr("You are number {} in the queue.").format(place)
        return self.tr("You are next in the queue.") if place == 1 else later

    def _held(self, place: int | None) -> ScreenMessage:
        statement, advice = self.place(place), self.tr("We will tell you when it is ready.")
        return ScreenMessage(
            Tone.GOOD, Icon.TICK, self.tr("Hold placed"), "", "", statement, advice
        )

    def _returned(self, result: Result, currency: Currency | None) -> ScreenMessage:
        tone, verdict, notes = Tone.GOOD, self.tr("Returned"), []
        where = self.tr("Please put it on the returns shelf.")
        if result.refusal:
            tone, verdict = Tone.CALM, self.tr("Already back")
            notes.append(self.tr("This book was not on loan, so all is well."))
        elif result.charged and currency:
            note = self.tr("It was late, so {} was added to what you owe.")
            notes.append(note.format(self.formats.money(result.charged, currency)))
        if why := self._why_for_staff(result):
            tone, where = Tone.CAREFUL, self.tr("Please put it in the staff bin.")
            notes.insert(0, why)
        return ScreenMessage(tone, Icon.TICK, verdict, statement=where, advice=" ".join(notes))

    def _why_for_staff(self, result: Result) -> str:
        reason = result.routing.reason if result.routing else None
        # An older server gives no routing.
        on_hold = result.item is not None and result.item.status is CopyStatus.ON_HOLD_SHELF
        if reason is RoutingReason.HOLD or on_hold:
            return self.tr("Someone is waiting for it.")
        if reason is RoutingReason.OTHER_DEPARTMENT:
            return self.tr("It belongs in another part of the library.")
        return self.tr("Staff need to look at it.") if reason else ""

    def _renewed_all(self, done: RenewedAll) -> ScreenMessage:
        renewed = self.tr("%n book(s) renewed.", "", done.renewed)
        if not done.refused:
            return ScreenMessage(Tone.GOOD, Icon.TICK, self.tr("Renewed"), statement=renewed)
        refused = self.tr("%n book(s) could not be renewed. The list says why.", "", done.refused)
        if not done.renewed:
            return ScreenMessage(Tone.BAD, Icon.CROSS, self.tr("Not renewed"), statement=refused)
        return ScreenMessage(Tone.CAREFUL, Icon.ALERT, "", statement=renewed, advice=refused)

    def _failure(self, task: Task, code: Code) -> str:
        if code is Code.OUTCOME_UNKNOWN:
            return self.tr("Please ask us")
        again = code in (Code.UNKNOWN_CARD, Code.ISBN_NOT_ITEM, Code.NOT_AN_ID)
        return {
            Task.BORROW: self.tr("Not borrowed"),
            Task.RETURN: self.tr("Not returned"),
            Task.RENEW: self.tr("Not renewed"),
            Task.HOLD: self.tr("No hold placed"),
            Task.OTHER: self.tr("Try again") if again else self.tr("Please ask us"),
        }[task]


def byline(item: Item) -> str:
    return "; ".join(item.authors[:3])


class HintWords(QObject):
    """Words the messages that are about no loan."""

    def message(self, hint: Hint) -> ScreenMessage:
        if done := self._done(hint):
            return ScreenMessage(Tone.GOOD, Icon.TICK, self.tr("Done"), statement=done)
        tone, verdict = Tone.BAD, self.tr("Try again")
        match hint:
            case Hint.PIN_FIRST:
                verdict = self.tr("Not borrowed")
                statement = self.tr("That book is not borrowed yet.")
                advice = self.tr("Enter your PIN first, then scan it again.")
            case Hint.SIGNED_IN_ALREADY:
                tone, verdict = Tone.CALM, self.tr("That’s your card")
                statement = self.tr("You are already signed in.")
                advice = self.tr("Scan a book, or tap Finish to leave.")
            case Hint.PIN_TOO_SHORT:
                statement = self.tr("That PIN is too short.")
                advice = self.tr("Choose one of 4 to 12 digits.")
            case Hint.PINS_DIFFER:
                statement = self.tr("Those two did not match.")
                advice = self.tr("Choose your new PIN again.")
            case Hint.TITLE_NEEDED:
                statement, advice = self.tr("It needs a title."), self.tr("Type it, then send.")
            case _:
                tone, verdict = Tone.CAREFUL, self.tr("Scan it again")
                statement = self.tr("Nothing is borrowed yet.")
                advice = self.tr("Now that you are signed in, scan each book that you want.")
        icon = Icon.INFO if tone is Tone.CALM else Icon.ALERT
        return ScreenMessage(tone, icon, verdict, statement=statement, advice=advice)

    def _done(self, hint: Hint) -> str | None:
        return {
            Hint.ID_LINKED: self.tr("Your ID is linked."),
            Hint.ID_UNLINKED: self.tr("Your ID is no longer linked."),
            Hint.EYE_ENROLLED: self.tr("Your eye is enrolled."),
            Hint.EYE_ERASED: self.tr("Your eye pattern is erased."),
            Hint.PIN_CHANGED: self.tr("Your PIN is changed."),
            Hint.HOLD_CANCELLED: self.tr("Your hold is cancelled."),
            Hint.SUGGESTED: self.tr("Thank you. The library has your suggestion."),
            Hint.SUGGESTION_REMOVED: self.tr("Your suggestion is withdrawn."),
            Hint.HISTORY_KEPT: self.tr("Your history will be kept from now on."),
            Hint.HISTORY_ERASED: self.tr("Your history is erased, and no more will be kept."),
        }.get(hint)


def may_print(view: View) -> bool:
    wanted = view.receipt not in (None, ReceiptState.PRINTING, ReceiptState.PRINTED)
    return wanted and view.printer.receipts != "never" and view.printer.ready


def may_mail(view: View) -> bool:
    return view.has_email and Feature.EMAIL in view.features


class SummaryWords(QObject):
    """Words the summary: what was done, what was not, and what came of the receipt."""

    def __init__(self, messages: ResultWords) -> None:
        super().__init__()
        self._messages = messages

    def message(self, view: View) -> ScreenMessage:
        failed = [result.task for result in view.results if result.failed]
        scans = len(failed) - failed.count(Task.RENEW)
        receipt = self._receipt(view)
        if scans:
            advice = self.tr("If a book has a cross beside it, take it to the desk.")
            return ScreenMessage(
                Tone.BAD,
                Icon.ALERT,
                self.tr("Before you go"),
                tally=self.tr("%n scan(s) did not work", "", scans),
                statement=self.tr("Check your books against the list."),
                advice=advice if view.receipt is ReceiptState.OFFERED else f"{advice} {receipt}",
            )
        tally, thanks = self._messages.tally(view.results), self.tr("Thank you. See you soon.")
        message = ScreenMessage(
            Tone.GOOD if tally else Tone.CALM,
            Icon.TICK if tally else Icon.INFO,
            self.tr("All done"),
            tally=tally or self.tr("Nothing was borrowed or returned"),
            statement=receipt or thanks,
            advice=self.tr("Remember to take your card and your things."),
        )
        if failed:
            tally = self.tr("%n book(s) not renewed", "", len(failed))
            verdict = self.tr("Before you go")
            return replace(
                message, tone=Tone.CAREFUL, icon=Icon.ALERT, verdict=verdict, tally=tally
            )
        return message

    def _receipt(self, view: View) -> str:
        broken = view.printer.receipts != "never" and not view.printer.ready
        match view.receipt:
            case ReceiptState.PRINTING:
                return self.tr("Printing your receipt…")
            case ReceiptState.PRINTED:
                return self.tr("Please take your receipt.")
            case ReceiptState.MAILED:
                return self.tr("Your receipt is on its way by e-mail.")
            case ReceiptState.NOT_MAILED:
                return self.tr("The e-mail could not be sent, but all is recorded.")
            case ReceiptState.NOT_PRINTED | ReceiptState.OFFERED if (
                broken or view.receipt is not ReceiptState.OFFERED
            ):
                if may_mail(view):
                    return self.tr("The printer is not working. Shall we e-mail your receipt?")
                return self.tr("The printer is not working, but all is recorded.")
            case ReceiptState.OFFERED if may_print(view) or may_mail(view):
                return self.tr("Would you like a receipt?")
        return ""
