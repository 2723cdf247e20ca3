"""A kiosk's backend, wired from settings alone, with nothing running in the background."""

from dataclasses import replace

from circulation.operations.signing_in import SignedIn, SignIn
from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation

PIN = "4821"


def code(answer):
    return getattr(answer, "code", "ok")


def installation(server, folder, backend=(), signin=(), mail=(), **sip2):
    sections = server.sections(**{"settle_seconds": 0} | sip2)
    sections["backend"] |= dict(backend)
    more = {"library": {"timezone": "UTC"}, "signin": dict(signin), "mail": dict(mail)}
    return Installation(folder, Settings(**sections, **more))


class Kiosk:
    def __init__(self, server, folder, **settings):
        self.server, self.clock = server, Clock()
        self.here = installation(server, folder, **settings)
        self.backend, _, self.sync_service, _ = self.here.connection.open_kiosk(self.clock)
        self.call, self.offers, self.close = (
            self.backend.call,
            self.backend.offers,
            self.backend.close,
        )

    def __call__(self, request):
        """Its outcome."""
        return code(self.call(request))

    def sign_in(self, card=None, pin=PIN):
        """Gives the card, which is a new member's unless given."""
        card = card or self.server.member()
        self.member = self.call(SignIn(card, pin))
        assert isinstance(self.member, SignedIn), self.member
        self.server.codes()
        return card

    def impatient_with(self, script):
        """Shortens the next request's timeout alone, so that a busy machine fails no other."""
        client, usual = self.sync_service.client, self.sync_service.client.endpoint
        client.endpoint = replace(usual, backend=usual.backend.model_copy(update={"timeout": 0.1}))

        def restoring(call):
            client.endpoint = usual
            script(call)

        return restoring

    def reviews(self):
        return self.sync_service.reviews.listed()
