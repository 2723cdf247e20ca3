"""The kiosk's log. It holds faults, and never what a borrower scanned or typed."""

import logging
import traceback
from logging.handlers import RotatingFileHandler
from pathlib import Path

_log = logging.getLogger(__name__)


def keep_log(folder: Path) -> None:
    logging.raiseExceptions = False  # a full disk must not add tracebacks to its troubles
    handler: logging.Handler
    try:
        (folder / "logs").mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            folder / "logs" / "lendpoint.log", maxBytes=1_000_000, backupCount=4, encoding="utf-8"
        )
    except OSError:
        handler = logging.StreamHandler()
    logging.basicConfig(
        format="%(asctime)s %(levelname)s %(name)s: %(message)s", handlers=[handler], force=True
    )


def log_fault(error: BaseException) -> str:
    """Logs where a bug struck but not its message, which may quote a PIN. Gives words for staff."""
    where = "".join(traceback.format_tb(error.__traceback__))
    _log.error("%s\n%s", type(error).__name__, where)
    return f"Lendpoint met a fault of its own ({type(error).__name__}). See its log."
