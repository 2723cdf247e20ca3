from contextlib import ExitStack, closing

import pytest

from backend_client.sip2 import client
from tests.backend_client.sip2.kiosks import Kiosk
from tests.backend_client.sip2.server import Server


@pytest.fixture
def stack():
    with ExitStack() as stack:
        yield stack


@pytest.fixture
def start_server(stack):
    return lambda *system, **quirks: stack.enter_context(Server(*system, **quirks))


@pytest.fixture
def server(start_server):
    return start_server()


@pytest.fixture
def start_kiosk(stack, tmp_path):
    """Each on the same folder, so a second is the first after a restart."""
    return lambda server, **sip2: stack.enter_context(closing(Kiosk(server, tmp_path, **sip2)))


@pytest.fixture
def kiosk(start_kiosk, server):
    return start_kiosk(server)


@pytest.fixture(autouse=True)
def _no_wait_for_a_prompt(monkeypatch):
    monkeypatch.setattr(client, "_PROMPT_SECONDS", 0)
