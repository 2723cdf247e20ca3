"""A server, and kiosks that reach it through a network that a test controls."""

from contextlib import ExitStack, closing
from datetime import UTC, datetime

from kiosk.installation.clock import Clock
from kiosk.installation.settings import Settings
from kiosk.installation.wiring import Installation
from tests.library import lendpoint
from tests.proxy import Proxy
from tests.serving import add_kiosk, serving


class Branch:
    """One kiosk's machine."""

    def __init__(self, folder, server, stack):
        self.folder, self.zone, self.now = folder, server.library.zone, None
        self.proxy = stack.enter_context(closing(Proxy(server.url)))
        self.token = add_kiosk(server.library, folder.name)
        self.clock = Clock()
        self._stack = stack

    def sections(self, timeout=20, **offline):
        backend = {"url": self.proxy.url, "token": self.token, "timeout": timeout}
        return {"backend": backend, "offline": offline}

    def backend(self, *, synced=True, **options):
        """With no thread behind it: the test says when it syncs."""
        here = Installation(self.folder, Settings(**self.sections(**options)))
        backend, _, sync_service, _ = here.connection.open_kiosk(self.clock)
        self._stack.callback(backend.close)
        if synced:
            sync_service.sync()
        return backend

    def run(self, *arguments):
        server = {"backend__url": self.proxy.url, "backend__token": self.token}
        return lendpoint(self.folder, *arguments, library__timezone=self.zone.key, **server)

    def on_disk(self):
        return b"".join(path.read_bytes() for path in self.folder.rglob("*") if path.is_file())


class Network(ExitStack):
    def __init__(self, library, folder, **settings):
        super().__init__()
        library.now = datetime.now(UTC)  # the server runs in real time
        self._folder = folder
        self.server = self.enter_context(serving(library, **settings))

    def branch(self, name="Lobby"):
        return Branch(self._folder / name, self.server, self)
