"""What a replica knows about itself: its format, its terms, and how far it has followed."""

from dataclasses import asdict, dataclass

from sqlalchemy import Connection

from backend_client.offline import replica_tables as tables
from backend_client.offline.verifiers import Sealer
from circulation.operations.replica import Terms
from circulation.ways import EyeMode


@dataclass(frozen=True)
class State:
    format: str
    key_id: str
    library: str
    zone: str
    pin_required: bool
    eye: EyeMode
    #: Encrypted with the kiosk's own key.
    library_key: str
    cursor: str
    #: By the server's clock, in seconds since 1970.
    refreshed: float


def state_of(sealer: Sealer, terms: Terms, cursor: str) -> State:
    given = terms.library, terms.zone, terms.pin_required, terms.eye, sealer.wrap(terms.key)
    return State(tables.FORMAT, sealer.key_id, *given, cursor, terms.now.timestamp())


def keep_state(db: Connection, state: State) -> None:
    db.execute(tables.state.delete())
    db.execute(tables.state.insert().values(state=asdict(state)))
