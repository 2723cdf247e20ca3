import pytest

from tests.branch import Network


@pytest.fixture
def network(library, tmp_path):
    with Network(library, tmp_path) as network:
        yield network


@pytest.fixture
def branch(network):
    return network.branch()
