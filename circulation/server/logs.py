"""Writes the server's log, which holds nothing that a borrower scanned or typed."""

import json
import logging
import traceback
from datetime import UTC, datetime


class JsonLines(logging.Formatter):
    """Formats each record as one line of JSON."""

    def format(self, record: logging.LogRecord) -> str:
        moment = datetime.fromtimestamp(record.created, UTC)
        entry = {
            "time": moment.isoformat(timespec="milliseconds"),
            "level": record.levelname.lower(),
            "process": record.process,
            # What follows a first line is a database's or a library's detail, and may quote data.
            "event": record.getMessage().partition("\n")[0],
            **getattr(record, "facts", {}),
        }
        if record.exc_info and (error := record.exc_info[1]):
            # The error's message is left out, because it may quote a PIN.
            frames = traceback.extract_tb(error.__traceback__)
            entry["error"] = type(error).__name__
            entry["where"] = [f"{each.filename}:{each.lineno} {each.name}" for each in frames]
        return json.dumps(entry)


def log_to_stderr() -> None:
    logging.raiseExceptions = False  # a full disk must not add tracebacks to its troubles
    handler = logging.StreamHandler()
    handler.setFormatter(JsonLines())
    logging.basicConfig(handlers=[handler], level=logging.WARNING, force=True)
    logging.getLogger(__package__).setLevel(logging.INFO)
    # It warns of each malformed request, without limit. `RequestMonitor` has logged those.
    logging.getLogger("uvicorn.error").setLevel(logging.ERROR)
    logging.captureWarnings(True)
