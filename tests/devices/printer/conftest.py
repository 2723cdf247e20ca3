from contextlib import closing

import pytest

from tests.devices.printer.benches import BENCHES


@pytest.fixture(params=BENCHES)
def kind(request):
    return request.param


@pytest.fixture
def bench(kind, tmp_path, monkeypatch):
    with closing(BENCHES[kind](tmp_path, monkeypatch)) as bench:
        yield bench
