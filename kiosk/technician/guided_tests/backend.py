"""Holds the guided test of the connection to the library."""

import time
from collections.abc import Iterator
from contextlib import closing
from urllib.parse import urlsplit

from backend_client.backend import granted
from circulation.operations.library import Probe
from devices.findings import Finding, ok
from kiosk.borrower.station import Station
from kiosk.diagnostics.doctor import examine
from kiosk.technician.guided_tests.base import GuidedTest, PartState
from kiosk.technician.panel import (
    PanelButton,
    PanelView,
    counted,
    line,
    notice,
    summarise,
    worst_first,
)
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine
from kiosk.ui.theme import Tone

_CHECKS = "backend", "store", "replica", "review"
_RECOUNT_SECONDS = 1
_SYNC_SECONDS = 120
_SYNC = PanelButton("sync", "Sync now", Icon.SORT, main=True)


class BackendTest(GuidedTest):
    """Times a round trip, shows the backlog, and syncs on demand."""

    name, title, icon = "backend_test", "Backend", Icon.SERVER

    def prepare(self) -> None:
        self._findings: list[Finding] = []
        self._backlog: int | None = None
        self._counted_at = 0.0

    def enter(self) -> None:
        self._findings = []
        self.do("Trying the library…", self._examine, self._examined)

    def tick(self) -> None:
        if self.station.sync_service and time.monotonic() - self._counted_at >= _RECOUNT_SECONDS:
            self._counted_at = float("inf")
            self.console.run(self._count, self._counted, lambda _: self._counted(None))

    def view(self) -> PanelView:
        state, (tone, words) = backend_state(self.station), summarise(self._findings)
        verdicts = {Tone.GOOD: "The library answers", Tone.CAREFUL: f"It answers, with {words}"}
        said = notice(tone, verdicts.get(tone, words), state.words)
        if state.tone is not Tone.GOOD:
            words = "It is not working" if state.tone is Tone.BAD else "Working offline"
            said = notice(state.tone, words, state.words)
        sync = [_SYNC] if self.station.sync_service else []
        return PanelView(
            self.title,
            self.icon,
            said,
            lines=(*self._backlog_line(), *worst_first(self._findings)),
            buttons=(PanelButton("again", "Test again", Icon.RENEW, main=not sync), *sync),
        )

    def tap(self, name: str) -> None:
        if name == "again":
            self.enter()
        elif name == _SYNC.name:
            self.do("Syncing…", self._sync, self._synced)

    def _examine(self) -> tuple[list[Finding], int]:
        installation = self.station.installation
        findings = examine(installation.folder, settings=installation.settings, only=_CHECKS)
        if not self.station.sync_service and summarise(findings)[0] is not Tone.BAD:
            with closing(
                installation.connection.direct_backend(self.station.clock.chosen)
            ) as backend:
                granted(backend.call(Probe()))  # which opens the store
                began = time.monotonic()
                granted(backend.call(Probe()))
                ms = (time.monotonic() - began) * 1000
            findings.insert(0, ok("round trip", f"A change reached the disk in {ms:,.1f} ms."))
        return findings, self._count()

    def _examined(self, found: tuple[list[Finding], int]) -> None:
        self._findings, self._backlog = found
        self.station.machine.try_again()

    def _count(self) -> int:
        service = self.station.sync_service
        return service.journal.pending() if service else 0

    def _counted(self, backlog: int | None) -> None:
        self._backlog, self._counted_at = backlog, time.monotonic()

    def _sync(self) -> tuple[int, int]:
        service, before = self.station.upkeep, self._count()
        deadline = time.monotonic() + _SYNC_SECONDS
        service.wake()
        while not service.settled and time.monotonic() < deadline:
            time.sleep(0.02)
        return before, self._count()

    def _synced(self, counts: tuple[int, int]) -> None:
        before, self._backlog = counts
        sent = f"{counted(max(0, before - self._backlog), 'event')} sent"
        status = self.station.status()
        self.station.machine.try_again()
        if self._backlog or status.offline or status.revoked or not self.station.upkeep.settled:
            why = status.revoked or "It keeps trying by itself. Tap Test again for the cause."
            self.said = notice(Tone.BAD, f"The sync did not finish: {sent}", why)
        else:
            self.said = notice(Tone.GOOD, f"In sync: {sent}", "Nothing waits.")

    def _backlog_line(self) -> Iterator[ListLine]:
        if self.station.sync_service and self._backlog:
            waiting = f"Backlog: {counted(self._backlog, 'event')} to send"
            yield line(waiting, "They are safe on this kiosk’s disk until then.", Tone.CAREFUL)
        elif self.station.sync_service and self._backlog == 0:
            yield line("Backlog: nothing to send", tone=Tone.GOOD)


def backend_state(station: Station) -> PartState:
    status, outage = station.status(), station.machine.view.outage
    host = urlsplit(station.installation.connection.address).netloc
    if fault := status.revoked or (outage and outage.cause):
        return PartState(Tone.BAD, fault)
    if status.offline:
        return PartState(Tone.CAREFUL, f"Offline: {host} does not answer")
    return PartState(Tone.GOOD, f"Online: {host}" if host else "On this machine")
