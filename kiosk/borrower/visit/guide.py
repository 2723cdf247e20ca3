"""Takes each scan and tap to the flow that it is for."""

from collections.abc import Callable, Sequence
from typing import Any

from circulation import documents
from circulation.operations.search import Search, SearchBy
from circulation.operations.self_service import MailReceipt
from circulation.refusals import Refusal
from devices.sound import Cue
from kiosk.borrower.visit.account import AccountFlows
from kiosk.borrower.visit.credentials import CredentialFlows
from kiosk.borrower.visit.finding import FindingFlows
from kiosk.borrower.visit.flow import DONE, TAPPED, Fetch, Flow, Outcome
from kiosk.borrower.visit.flows import Flows
from kiosk.borrower.visit.view import Action, Receipt, Screen
from kiosk.borrower.visit.visit import Visit
from kiosk.installation.eye_sighting import Purpose, Sighting
from kiosk.ui.preferences import LANGUAGES, Aid, Preferences

_ON_THE_SUMMARY = Action.PRINT, Action.EMAIL, Action.MORE, Action.MORE_TIME
_LONGEST_ISBN_LABEL = 32


class Guide:
    def __init__(
        self, flows: Flows, credentials: CredentialFlows, changed: Callable[[], None]
    ) -> None:
        """`changed` is called when the visit changes between scans and taps."""
        self._flows = flows
        self._credentials = credentials
        self._changed = changed
        self._account = AccountFlows(flows)
        self._finding = FindingFlows(flows, self._account)

    def scan(self, labels: Sequence[str]) -> Flow[Outcome]:
        flows, labels = self._flows, [documents.reduced(label) for label in labels]
        flows.choosing_aids = False
        if flows.visit.screen is Screen.OUT_OF_SERVICE:
            return Outcome(cue=Cue.REFUSED)
        if flows.visit.screen is Screen.SUMMARY:
            yield from flows.end()
        outcome = (
            self._finding.scan(labels)
            or (yield from self._credentials.scan(labels))
            or (yield from flows.scan(labels))
        )
        return (yield from self._run_errand(outcome))

    def tap(self, name: str) -> Flow[Outcome]:
        flows = self._flows
        if flows.visit.screen is Screen.SUMMARY:
            if name in _ON_THE_SUMMARY:
                return (yield from self._receipt(flows.visit, name))
            yield from flows.end()  # whoever taps anything else may be the next borrower
        if self._prefer(name):
            return TAPPED
        if flows.visit.screen is Screen.OUT_OF_SERVICE:
            return Outcome()
        outcome = (
            (yield from self._account.tap(name))
            or (yield from self._finding.tap(name))
            or (yield from self._credentials.tap(name))
            or (Outcome() if name == Action.MORE else (yield from flows.tap(name)))
        )
        if flows.visit.receipt and flows.around.paperwork.printer.receipts == "always":
            yield from self._receipt(flows.visit, Action.PRINT)
        return (yield from self._run_errand(outcome))

    def see(self, purpose: Purpose, sighting: Sighting) -> Flow[Outcome]:
        return (yield from self._run_errand((yield from self._credentials.see(purpose, sighting))))

    def fetch(self) -> Fetch | None:
        return self._account.fetch() or self._finding.fetch() or self._look_up_isbn()

    def _run_errand(self, signing_in: Outcome) -> Flow[Outcome]:
        visit = self._flows.visit
        if not (visit.member and visit.errand):
            return signing_in
        (visit.screen, name), visit.errand, visit.latest = visit.errand, None, None
        outcome = yield from self.tap(name)
        return outcome if outcome.code else Outcome("ok", cue=Cue.NOTICE)

    def _prefer(self, name: str) -> bool:
        flows = self._flows
        languages = {Action.LANGUAGE.of(language): language for language in LANGUAGES}
        if name in languages:
            flows.preferences = Preferences(languages[name], flows.preferences.aids)
        elif name in list(Aid):
            flows.preferences = flows.preferences.toggled(Aid(name))
        elif name in (Action.ACCESS, Action.CLOSE):
            flows.choosing_aids = name == Action.ACCESS
        else:
            return False
        return True

    def _receipt(self, visit: Visit, name: str) -> Flow[Outcome]:
        paperwork, results = self._flows.around.paperwork, list(visit.results.values())

        def printed(came_out: bool) -> None:
            if visit.receipt is Receipt.PRINTING:
                visit.receipt = Receipt.PRINTED if came_out else Receipt.NOT_PRINTED
                self._changed()

        if name == Action.PRINT and visit.receipt not in (None, Receipt.PRINTING):
            visit.receipt = Receipt.PRINTING
            paperwork.print_receipt(visit.card, results, printed)
        elif name == Action.EMAIL and visit.mail_to:
            member, visit.mail_to = visit.mail_to, None
            refusal = yield MailReceipt(member, *paperwork.mail(visit.card, results))
            visit.receipt = Receipt.NOT_MAILED if refusal else Receipt.MAILED
            return Outcome(refusal.code, cue=Cue.REFUSED) if refusal else DONE
        return Outcome() if name == Action.MORE else TAPPED

    def _look_up_isbn(self) -> Fetch | None:
        visit = self._flows.visit
        label = next((label for label, title in visit.isbns.items() if title is None), None)
        if label is None or not self._flows.around.offers(Search):
            return None

        def take(found: Any) -> None:
            visit.isbns[label] = found[0].title if found and not isinstance(found, Refusal) else ""
            visit.forgive_isbns()

        return Fetch(Search(label[:_LONGEST_ISBN_LABEL], SearchBy.ISBN, limit=1), take)
