"""Keeps the kiosk's log. It holds faults, and never what a borrower scanned or typed."""

import logging
import traceback
from contextlib import suppress
from logging.handlers import RotatingFileHandler
from pathlib import Path

LONGEST_LOG = 1_000_000
_OLD_LOGS = 4
_FILE = Path("logs/lendpoint.log")

_log = logging.getLogger(__name__)


def keep_log(folder: Path) -> None:
    logging.raiseExceptions = False  # a full disk must not add tracebacks to its troubles
    handler: logging.Handler
    try:
        (folder / _FILE).parent.mkdir(parents=True, exist_ok=True)
        handler = RotatingFileHandler(
            folder / _FILE, maxBytes=LONGEST_LOG, backupCount=_OLD_LOGS, encoding="utf-8"
        )
    except OSError:
        handler = logging.StreamHandler()
    logging.basicConfig(
        format="%(asctime)s %(levelname)s %(name)s: %(message)s", handlers=[handler], force=True
    )


def log_files(folder: Path) -> list[Path]:
    """Lists the logs, newest first. Links are left out, since they might lead to anything."""
    old = (folder / f"{_FILE}.{number}" for number in range(1, _OLD_LOGS + 1))
    with suppress(OSError):
        return [each for each in (folder / _FILE, *old) if each.is_file() and not each.is_symlink()]
    return []


def log_fault(error: BaseException) -> str:
    """Logs where a bug struck but not its message, which may quote a PIN. Gives words for staff."""
    where = "".join(traceback.format_tb(error.__traceback__))
    _log.error("%s\n%s", type(error).__name__, where)
    return f"Lendpoint met a fault of its own ({type(error).__name__}). See its log."
