import pytest
from pydantic import ValidationError

from circulation.errors import problems
from circulation.notices.settings import MailSettings

OAUTH = {
    "user": "desk@example.org",
    "oauth_token_url": "https://login.example.org/token",
    "oauth_client_id": "lendpoint",
    "oauth_client_secret": "secret",
}


@pytest.mark.parametrize(("security", "port"), [("starttls", 587), ("tls", 465), ("none", 25)])
def test_the_port_follows_the_security_unless_it_is_set(security, port):
    assert MailSettings(security=security).server_port == port
    assert MailSettings(security=security, port=2525).server_port == 2525


@pytest.mark.parametrize(
    ("given", "key"),
    [
        ({"host": "mail.example.org"}, "sender"),
        ({"host": "mail.example.org:587", "sender": "a@example.org"}, "host"),
        ({"host": "mail..example.org", "sender": "a@example.org"}, "host"),
        ({"sender": "Library <a@example.org>"}, "sender"),
        ({"sender": "a@example.org\r\nBcc: b@example.org"}, "sender"),
        ({"security": "none", "user": "desk"}, "user"),
        (OAUTH | {"oauth_token_url": "http://login.example.org/token"}, "oauth_token_url"),
        (OAUTH | {"oauth_token_url": "https://login.example.org:x/token"}, "oauth_token_url"),
        (OAUTH | {"user": ""}, "oauth_token_url"),
        (OAUTH | {"oauth_client_id": ""}, "oauth_client_id"),
        (OAUTH | {"oauth_client_secret": ""}, "oauth_refresh_token"),
        ({"security": "ssl"}, "security"),
        ({"port": 70000}, "port"),
        ({"timeout": 0}, "timeout"),
        ({"timeout": "nan"}, "timeout"),
        ({"locale": "xx_YY"}, "locale"),
        ({"locale": ""}, "locale"),
        ({"server": "mail.example.org"}, "server"),
    ],
)
def test_a_wrong_setting_is_named(given, key):
    with pytest.raises(ValidationError) as raised:
        MailSettings(**given)
    assert [name for name, _ in problems(raised.value)] == [key]


def test_the_password_shows_in_no_repr_and_no_error():
    assert "hunter2" not in repr(MailSettings(password="hunter2"))
    with pytest.raises(ValidationError) as raised:
        MailSettings(password="hunter2" * 200)
    assert "hunter2" not in str(raised.value)
