"""Makes a library's engine, by handing it the subjects' handlers and hooks."""

from collections.abc import Callable
from datetime import tzinfo
from importlib import import_module

from sqlalchemy import Connection

from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.engine.context import OperationContext
from circulation.engine.dispatch import Engine, EngineHooks
from circulation.engine.registry import HANDLERS, RegisteredHandler
from circulation.members import history_erasure
from circulation.members.signin import visits
from circulation.security.passwords import Verify, hash_secret, verify_secret
from circulation.store.database import Store
from circulation.upkeep import clock_guard
from circulation.upkeep.witness import Witness

#: Every module that has a `@handles`. They are imported in this order, and only as far as needed,
#: so that a kiosk's start and first scan do not wait for the modules that only a desk uses.
#: What every kiosk asks for unprompted, such as the outbox and the announcements, must come early.
HANDLER_MODULES = (
    "circulation.lending.handlers",
    "circulation.members.signin.handlers",
    "circulation.upkeep.handlers",
    "circulation.fleet.handlers",
    "circulation.upkeep.clock_guard",
    "circulation.notices.receipts",
    "circulation.notices.handlers",
    "circulation.notices.announcements",
    "circulation.members.accounts",
    "circulation.holds.handlers",
    "circulation.members.signin.credentials",
    "circulation.replication.replica",
    "circulation.replication.handlers",
    "circulation.catalogue.search.handlers",
    "circulation.fines.handlers",
    "circulation.branches.handlers",
    "circulation.catalogue.copies",
    "circulation.catalogue.availability",
    "circulation.catalogue.subjects",
    "circulation.catalogue.suggestions",
    "circulation.catalogue.suppliers",
    "circulation.catalogue.titles",
    "circulation.members.cards",
    "circulation.members.handlers",
    "circulation.members.member_file",
    "circulation.members.staff",
    "circulation.fleet.kiosks",
    "circulation.reports.lookup",
    "circulation.reports.handlers",
    "circulation.reports.dashboard",
    "circulation.upkeep.invariants",
    "circulation.import_export.handlers",
)


def find_handler(operation: type) -> RegisteredHandler:
    """Gives an operation's handler, importing modules until one has registered it."""
    modules = iter(HANDLER_MODULES)
    while operation not in HANDLERS:
        if (module := next(modules, None)) is None:
            raise LookupError(f"No module in HANDLER_MODULES handles {operation.__name__}.")
        import_module(module)
    return HANDLERS[operation]


def make_engine(
    store: Store,
    zone: tzinfo,
    *,
    pin_required: bool = True,
    verify: Verify = verify_secret,
    hash: Callable[[str], str] = hash_secret,
    ways: Capabilities | None = None,
    has_history: bool = True,
) -> Engine:
    """Makes the engine of the library in this store. A replica has no history to erase."""
    ways = ways or Capabilities()
    guard = clock_guard.ClockGuard(
        store, zone, lambda db, now: engine.begin(db, Caller("Clock"), now)
    )
    hooks = EngineHooks(find_handler, guard.check, visits.ask_if_ended)
    if has_history:
        hooks.after_audit = history_erasure.run_scheduled
    if ways.witness:
        witness = Witness(ways.witness, store, lambda db: begin_repair(engine, db))
        hooks.check_continuity, hooks.after_commit = witness.check, witness.note
    engine: Engine = Engine(store, zone, hooks, pin_required, verify, hash, ways)
    return engine


def begin_repair(engine: Engine, db: Connection, terminal: str = "Lendpoint") -> OperationContext:
    """Begins the operator's work after a restore, which cannot wait for the clock to be right."""
    verdict = clock_guard.judge(db)
    ctx = engine.begin(db, Caller(terminal, operator=True), verdict.now)
    ctx.doubted = verdict if verdict.doubt else None
    return ctx
