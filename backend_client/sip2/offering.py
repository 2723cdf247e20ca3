"""Which operations a SIP2 kiosk offers: by the server's 98, and by the library's settings."""

from typing import Any

from backend_client.renew_all import RenewAll
from backend_client.sip2.link import Sip2Link
from backend_client.sip2.visit import Visit
from circulation.operations import credentials
from circulation.operations.declaration import Operation
from circulation.operations.holds import CancelHold, HoldCopy
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.library import Probe
from circulation.operations.self_service import GetOverview, MailReceipt
from circulation.operations.signing_in import Identify, SignIn, SignOut


def offered(
    link: Sip2Link, visit: Visit | None, *, mails: bool
) -> dict[type[Operation[Any]], bool]:
    status, service = link.status, link.client.service
    links = link.links is not None
    eyes = links and link.options.ways.eye != "off"
    always = {
        **dict.fromkeys((Identify, SignOut, Probe), True),
        **dict.fromkeys((credentials.ListEyes, credentials.ReadEyes), eyes),
        MailReceipt: mails,
    }
    if status.offline:
        return always | {Return: True, SignIn: status.fresh, Checkout: status.fresh}
    if service is None:  # until it has answered
        return always | dict.fromkeys((Return, SignIn, Checkout), True)
    lists = service.supports("63")
    # A loan that is known only by its title cannot be named in a 29.
    by_title = bool(visit and visit.loans.entries and not visit.loans.by_barcode)
    return always | {
        SignIn: lists or service.supports("23"),
        Checkout: service.lends,
        Return: service.takes_back,
        Renew: service.renews and service.supports("29") and not by_title,
        RenewAll: service.renews and service.supports("65"),
        GetOverview: lists,
        HoldCopy: service.supports("15"),
        CancelHold: service.supports("15") and lists,
        credentials.EnrolEye: eyes,
        **dict.fromkeys((credentials.GetCredentials, credentials.EraseEye), links),
        **dict.fromkeys((credentials.LinkId, credentials.UnlinkId), links),
    }
