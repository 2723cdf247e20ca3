import pytest
from pydantic import ValidationError

from backend_client.settings import BackendSettings
from backend_client.sip2.settings import Sip2Settings
from circulation.errors import WrongCallError


def test_only_sip2_has_the_longer_timeout_and_only_http_needs_a_token():
    assert BackendSettings(url="SIP2S://ils.example.org").timeout == 8
    assert BackendSettings(url="sip2://[::1]:6001", timeout=2).timeout == 2
    assert BackendSettings(url="https://a.example.org", token="t").timeout == 1.5
    for url in "https://a.example.org", "sip2://a:b@c:1", "sip2://a/path", "sip2://a:0", "sip2://":
        with pytest.raises(ValidationError):
            BackendSettings(url=url)


@pytest.mark.parametrize(
    "wrong",
    [
        *({"encoding": name} for name in ("utf-16", "rot13", "klingon")),
        *({"card_pattern": "("}, {"date_format": "%d/%m"}, {"delimiter": "A"}, {"preset": "x"}),
    ],
    ids=str,
)
def test_a_wrong_setting_is_refused(wrong):
    with pytest.raises(ValidationError, match=next(iter(wrong))):
        Sip2Settings(**wrong)


def test_a_setting_comes_before_its_preset():
    folio = Sip2Settings(preset="FOLIO", list_unavailable_holds=True)
    assert (folio.ask_without_pin, folio.list_unavailable_holds) == (False, True)


def test_a_password_that_cannot_be_sent_is_named_but_not_shown(start_kiosk, server):
    with pytest.raises(WrongCallError, match=r"backend\.password") as raised:
        start_kiosk(server, backend={"password": "pipe|dream"})
    assert "dream" not in str(raised.value)
