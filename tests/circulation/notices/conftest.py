import pytest

from tests.circulation.notices.mail_server import Mailroom


@pytest.fixture
def new_mailroom(tmp_path):
    """Makes mail servers, not yet open: `new_mailroom("tls").open()`."""
    made = []

    def make(*security, **options):
        made.append(Mailroom(tmp_path, *security, **options))
        return made[-1]

    yield make
    for mailroom in made:
        mailroom.close()


@pytest.fixture
def mailroom(new_mailroom):
    return new_mailroom().open()
