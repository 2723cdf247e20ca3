import pytest

from kiosk.installation.settings import Settings
from kiosk.printing.receipts.service import PrintService


class Counter:
    """A press with the simulated printer."""

    def __init__(self, qtbot, folder):
        self.qtbot, self.folder, self.press = qtbot, folder, None

    def write(self, name, text, encoding="utf-8"):
        (self.folder / "receipts").mkdir(exist_ok=True)
        (self.folder / "receipts" / name).write_bytes(text.encode(encoding))

    def open(self, receipts=None, **printer):
        settings = Settings(
            library={"name": "Riverside", "timezone": "Europe/Paris"},
            printer={"kind": "simulated"} | printer,
            receipts=receipts or {},
        )
        self.press = PrintService(settings, self.folder)
        return self.press

    def outcome(self, paper):
        outcomes = []
        (self.press or self.open()).print(paper, outcomes.append)
        self.qtbot.waitUntil(lambda: bool(outcomes), timeout=20_000)
        return outcomes[0]

    def printout(self, paper):
        assert self.outcome(paper).printed
        return self.press.printer.printed[-1]

    def lines(self, paper):
        return [" ".join(line.split()) for line in self.printout(paper).text.splitlines()]


@pytest.fixture
def counter(qtbot, tmp_path):
    yield (counter := Counter(qtbot, tmp_path))
    if counter.press:
        counter.press.stop()
