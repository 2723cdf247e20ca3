"""A quick look at the server, which changes nothing: reach, TLS, login and its clock."""

from contextlib import closing
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo

from backend_client.sip2.protocol.client import Client
from backend_client.sip2.protocol.dates import read_stamp
from backend_client.sip2.protocol.endpoint import Endpoint
from backend_client.sip2.protocol.faults import Sip2Error
from backend_client.sip2.protocol.records import Service

_FIXES = {
    "reach": "Check backend.url, the network, and that the server lets this machine in.",
    "tls": "Check that the port speaks TLS, then backend.ca_file and sip2.certificate_file.",
    "login": "Check backend.user, backend.password and sip2.login, and sip2:// against sip2s://.",
    "status": "Check that the library system is up, and that backend.user is set if it needs one.",
}


@dataclass(frozen=True)
class Checkup:
    encrypted: bool
    #: The first stage that failed: reach, tls, login or status.
    failed: str = ""
    problem: str = ""
    fix: str = ""
    service: Service | None = None
    certificate_expires: datetime | None = None
    #: This machine's clock less the server's, if that gives one.
    clock_ahead: timedelta | None = None


def check_server(endpoint: Endpoint, zone: tzinfo, seconds: float) -> Checkup:
    with closing(Client(endpoint)) as client, client.turn(seconds):
        return check(client, zone)


def check(client: Client, zone: tzinfo) -> Checkup:
    """Of a client that has not connected yet."""
    encrypted = client.endpoint.tls is not None
    try:
        service = client.connect()
    except Sip2Error as error:
        return Checkup(encrypted, error.stage, str(error), _FIXES[error.stage])
    its_time = read_stamp(service.clock, zone)
    return Checkup(
        encrypted,
        service=service,
        certificate_expires=client.talk.line.certificate_expires if client.talk else None,
        clock_ahead=datetime.now(UTC) - its_time if its_time else None,
    )
