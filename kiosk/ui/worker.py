"""Runs backend calls one after another, off the UI thread."""

import logging
import threading
from queue import SimpleQueue
from typing import Any

from PySide6.QtCore import QObject, Signal

from backend_client.backend import Backend
from circulation.errors import LendpointError
from circulation.operations.declaration import Operation
from kiosk.installation.logs import log_fault

_log = logging.getLogger(__name__)


class Worker(QObject):
    answered = Signal(object)
    failed = Signal(str)

    def __init__(self, backend: Backend) -> None:
        super().__init__()
        self._backend = backend
        self._requests: SimpleQueue[Operation[Any] | None] = SimpleQueue()
        self._thread = threading.Thread(target=self._run, name="backend", daemon=True)
        self._thread.start()

    def ask(self, request: Operation[Any]) -> None:
        self._requests.put(request)

    def stop(self) -> None:
        """Lets a call in progress finish, unless it hangs."""
        self._requests.put(None)
        self._thread.join(timeout=10)

    def _run(self) -> None:
        last_cause = ""
        while (request := self._requests.get()) is not None:
            try:
                answer = self._backend.call(request)
            except LendpointError as error:
                if str(error) != last_cause:  # it is met again at every retry
                    _log.error("Out of service: %s", error)
                last_cause = str(error)
                self.failed.emit(last_cause)
            except Exception as error:
                self.failed.emit(log_fault(error))
            else:
                last_cause = ""
                # In a tuple, which Qt hands over untouched whatever it holds.
                self.answered.emit((answer,))
        self._backend.close()
