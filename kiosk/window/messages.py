"""What the kiosk says about a scan: as a large message, and as a line in the visit's list."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from PySide6.QtCore import QObject

from circulation.money import Currency
from circulation.refusals import Code, Item
from circulation.terms import CopyStatus
from kiosk.visit.view import Hint, Result, Screen, Task, View
from kiosk.window.art import Icon
from kiosk.window.formats import long_date, money
from kiosk.window.reasons import Reasons
from kiosk.window.theme import Tone

_NEED_A_SCANNER = Screen.WELCOME, Screen.CARD, Screen.BORROW, Screen.RETURN


@dataclass(frozen=True)
class Message:
    tone: Tone
    icon: Icon
    #: A word or two, to be read from across the room.
    verdict: str
    title: str = ""
    byline: str = ""
    #: The due date, or why not.
    statement: str = ""
    #: What to do next.
    advice: str = ""
    shows_label: bool = False
    #: What there is to count, where the message is about no one book.
    tally: str = ""


@dataclass(frozen=True)
class Line:
    tone: Tone
    icon: Icon
    title: str
    detail: str


class Messages(QObject):
    def __init__(self) -> None:
        super().__init__()
        self._reasons = Reasons()
        self._lines: dict[int, tuple[Result, Line]] = {}

    def latest(self, view: View) -> Message | None:
        if isinstance(view.latest, Hint):
            return self._hint(view.latest)
        if view.latest:
            return self._result(view.latest, view.currency)
        if not (view.scanner_ok or view.camera_ok) and view.screen in _NEED_A_SCANNER:
            return Message(
                Tone.CAREFUL,
                Icon.ALERT,
                self.tr("No scanner"),
                statement=self.tr("This kiosk can’t read barcodes now."),
                advice=self.tr("Please borrow and return at the desk."),
            )
        return None

    def lines(self, results: Sequence[Result]) -> list[Line]:
        """Words only the results that are new, and forgets those that have gone."""
        known = self._lines
        self._lines = {
            id(each): known.get(id(each)) or (each, self._line(each)) for each in results
        }
        return [line for _, line in self._lines.values()]

    def waiting(self, items: Sequence[Item]) -> list[Line]:
        return [Line(Tone.CALM, Icon.BOOK, item.title, _byline(item)) for item in items]

    def scanned(self, items: Sequence[Item]) -> Message | None:
        if not items:
            return None
        count = len(items)
        verdict = self.tr("Your book") if count == 1 else self.tr("Your {} books").format(count)
        statement = self.tr("Not borrowed or returned yet.")
        return Message(Tone.CALM, Icon.BOOK, verdict, items[0].title, _byline(items[0]), statement)

    def lost_scan(self) -> Message:
        return Message(
            Tone.BAD,
            Icon.CROSS,
            self.tr("Not recorded"),
            statement=self.tr("Your last scan did not go through."),
            advice=self.tr("Please take your books to the desk, so that they can be checked."),
        )

    def tally(self, results: Sequence[Result]) -> str:
        done = [result.task for result in results if result.refusal is None]
        counts = (
            (self.tr("{} borrowed"), done.count(Task.BORROW)),
            (self.tr("{} returned"), done.count(Task.RETURN)),
            (self.tr("{} failed"), sum(result.failed for result in results)),
        )
        return ", ".join(words.format(count) for words, count in counts if count)

    def summary(self, results: Sequence[Result]) -> Message:
        tally = self.tally(results)
        failed = [result for result in results if result.failed]
        if not failed:
            return Message(
                Tone.GOOD if tally else Tone.CALM,
                Icon.TICK if tally else Icon.INFO,
                self.tr("All done"),
                tally=tally or self.tr("Nothing was borrowed or returned"),
                statement=self.tr("Thank you. See you soon."),
                advice=self.tr("Remember to take your card and your things."),
            )
        one, many = self.tr("1 scan did not work"), self.tr("{} scans did not work")
        return Message(
            Tone.BAD,
            Icon.ALERT,
            self.tr("Before you go"),
            tally=one if len(failed) == 1 else many.format(len(failed)),
            statement=self.tr("Check your books against the list."),
            advice=self.tr("Take any book that is not listed as borrowed or returned to the desk."),
        )

    def _result(self, result: Result, currency: Currency | None) -> Message:
        message = self._verdict(result, currency)
        if result.item:
            return replace(message, title=result.item.title, byline=_byline(result.item))
        return message

    def _verdict(self, result: Result, currency: Currency | None) -> Message:
        refusal = result.refusal
        if refusal and result.failed:
            why, advice = self._reasons.explain(refusal, currency)
            isbn = refusal.code is Code.ISBN_NOT_ITEM
            verdict = self._failure(result.task, refusal.code)
            return Message(Tone.BAD, Icon.CROSS, verdict, "", "", why, advice, shows_label=isbn)
        if result.task is Task.BORROW:
            due = self.tr("Due {}").format(long_date(result.due)) if result.due else ""
            if refusal:
                return Message(Tone.CALM, Icon.TICK, self.tr("Already yours"), statement=due)
            return Message(Tone.GOOD, Icon.TICK, self.tr("Borrowed"), statement=due)

        message = Message(Tone.GOOD, Icon.TICK, self.tr("Returned"))
        if refusal:
            note = self.tr("This book was not on loan, so all is well.")
            message = Message(Tone.CALM, Icon.TICK, self.tr("Already back"), advice=note)
        elif result.charged and currency:
            note = self.tr("It was late, so {} was added to what you owe.")
            message = replace(message, advice=note.format(money(result.charged, currency)))
        if _is_held(result):
            where = self.tr("Someone is waiting for it. Please hand it in at the desk.")
            return replace(message, tone=Tone.CAREFUL, statement=where)
        return replace(message, statement=self.tr("Please leave it with the returns."))

    def _failure(self, task: Task, code: Code) -> str:
        if task is Task.BORROW:
            return self.tr("Not borrowed")
        if task is Task.RETURN:
            return self.tr("Not returned")
        if code in (Code.UNKNOWN_CARD, Code.ISBN_NOT_ITEM, Code.NOT_AN_ID):
            return self.tr("Try again")
        return self.tr("Please ask us")

    def _line(self, result: Result) -> Line:
        """It outlives the visit by a few seconds, so it says nothing about the member."""
        title = result.item.title if result.item else self.tr("Unknown barcode")
        message = self._verdict(replace(result, charged=0), None)
        detail = message.verdict
        if result.refusal and result.failed:
            if result.refusal.code is Code.ISBN_NOT_ITEM:
                title = self.tr("The publisher’s barcode (ISBN)")
            detail = f"{detail} · {self._reasons.in_brief(result.refusal.code)}"
        elif result.due:
            detail = f"{detail} · {self.tr('due {}').format(long_date(result.due, weekday=False))}"
        elif _is_held(result):
            detail = f"{detail} · {self.tr('hand it in at the desk')}"
        returned = result.task is Task.RETURN and not result.failed
        return Line(message.tone, Icon.RETURN if returned else message.icon, title, detail)

    def _done(self, hint: Hint) -> str | None:
        return {
            Hint.ID_LINKED: self.tr("Your ID is linked."),
            Hint.ID_UNLINKED: self.tr("Your ID is no longer linked."),
            Hint.EYE_ENROLLED: self.tr("Your eye is enrolled."),
            Hint.EYE_ERASED: self.tr("Your eye pattern is erased."),
        }.get(hint)

    def _hint(self, hint: Hint) -> Message:
        if done := self._done(hint):
            return Message(Tone.GOOD, Icon.TICK, self.tr("Done"), statement=done)
        match hint:
            case Hint.PIN_FIRST:
                tone, verdict = Tone.BAD, self.tr("Not borrowed")
                statement = self.tr("That book is not borrowed yet.")
                advice = self.tr("Enter your PIN first, then scan it again.")
            case Hint.SIGNED_IN_ALREADY:
                tone, verdict = Tone.CALM, self.tr("That’s your card")
                statement = self.tr("You are already signed in.")
                advice = self.tr("Scan a book, or tap Finish to leave.")
            case _:
                tone, verdict = Tone.CAREFUL, self.tr("Scan it again")
                statement = self.tr("Nothing is borrowed yet.")
                advice = self.tr("Now that you are signed in, scan each book that you want.")
        icon = Icon.INFO if tone is Tone.CALM else Icon.ALERT
        return Message(tone, icon, verdict, statement=statement, advice=advice)


def _byline(item: Item) -> str:
    return "; ".join(item.authors[:3])


def _is_held(result: Result) -> bool:
    return result.item is not None and result.item.status is CopyStatus.ON_HOLD_SHELF
