import re
import socket
import subprocess
import sys

import pytest

from circulation.operations.kiosks import AddKiosk, RevokeKiosk
from circulation.security.keys import token_hash
from tests.circulation.asking import lend, notices, outcome
from tests.circulation.plain_sql import query
from tests.circulation.server.asking import connect, post, written
from tests.economies import EXHAUSTIVE
from tests.library import environment, lendpoint
from tests.serving import add_kiosk, eventually, serving


def test_a_kiosk_is_added_revoked_and_added_again_with_a_new_token(library):
    old = add_kiosk(library, "Lobby")
    twice = library.run("kiosk", "add", "LOBBY")
    assert (twice.code, twice.out) == (1, "")
    assert "Revoke it" in twice.err
    assert library.run("kiosk", "revoke", "lobby").code == 0
    new = library.run("kiosk", "add", "Lobby", "--json").json["token"]

    listed = library.run("kiosk", "list", "--json")
    shown = [(each["name"], bool(each["revoked_at"])) for each in listed.json["kiosks"]]
    assert shown == [("Lobby", True), ("Lobby", False)]
    kept = query(library, "SELECT token_hash FROM kiosks ORDER BY id")
    assert kept == [(token_hash(old),), (token_hash(new),)]
    assert token_hash(new) not in listed.out


@pytest.mark.parametrize("name", ["", " ", "x" * 101, "two\nlines", "\ud800"], ids=ascii)
def test_a_kiosk_needs_a_short_name_of_one_line(library, name):
    assert library.call(AddKiosk(name, "0" * 64)).field == "name"


def test_only_a_kiosk_in_service_can_be_revoked(library):
    add_kiosk(library, "Lobby")
    assert [outcome(library.call(RevokeKiosk("Lobby"))) for _ in range(2)] == ["ok", "not_found"]


def test_it_keeps_to_loopback_runs_the_nightly_job_and_stops_cleanly(library, afresh):
    lend(library)
    with serving(library, "--at", "2027-03-30T10:00") as server:
        assert server.url.startswith("http://127.0.0.1:")
        eventually(lambda: notices(library))
        with connect(server):
            assert server.stop() == 0
        assert [line["event"] for line in server.log()] == ["listening", "stopped"]


def test_it_warns_of_plain_http_off_loopback_and_believes_only_its_proxy(library):
    with serving(library, "--host", "0.0.0.0", server__proxy="192.0.2.0/24") as server:
        post(server, "probe", X_Forwarded_For="192.0.2.7")
        server.stop()
        assert "plain HTTP" in server.log()[0]["event"]
        assert [line["address"] for line in server.log() if "address" in line] == ["127.0.0.1"]


def test_workers_give_up_the_port_when_their_parent_is_killed(library):
    def port_is_free():
        with socket.socket() as probe:
            return probe.connect_ex(("127.0.0.1", server.port)) != 0

    with serving(library, "--workers", 2) as server:
        server.process.kill()
        eventually(port_is_free)


def test_with_no_library_it_says_so_and_makes_none(tmp_path):
    ran = lendpoint(tmp_path, "serve", "--port", 0)
    assert ran.code == 1
    assert "lendpoint init" in ran.err
    assert not list(tmp_path.iterdir())


def test_a_port_in_use_is_named(library):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        ran = library.run("serve", "--port", port)
    assert ran.code == 1
    assert f"port {port}: Address already in use" in ran.err


@pytest.mark.parametrize(
    ("option", "value", "said"),
    [
        ("--workers", 0, "--workers: should be"),
        ("--cert-file", __file__, "should be a PEM certificate"),
        ("--key-file", __file__, "server.cert_file: should be set"),
    ],
    ids=range(3),
)
def test_a_wrong_option_is_named(library, option, value, said):
    ran = library.run("serve", "--port", 0, option, value)
    assert ran.code == 2
    assert said in ran.err


def test_without_the_extra_it_says_what_to_install(library):
    code = "import sys; sys.modules['starlette'] = None; from kiosk.cli.main import main; main()"
    ran = subprocess.run(
        [sys.executable, "-c", code, "serve", "--port", "0"],
        env=environment(library.folder),
        capture_output=True,
        text=True,
        timeout=60,
    )
    assert ran.returncode == 1
    assert (
        ran.stderr == "The server needs starlette. Install with: pip install 'lendpoint[server]'\n"
    )


def test_it_loads_nothing_of_the_apps_the_devices_or_the_ways_to_other_libraries(library):
    with serving(library, env={"PYTHONVERBOSE": "1"}) as server:
        loaded = set(re.findall(r"^import '([\w.]+)'", server.log_file.read_text(), re.MULTILINE))
    assert "circulation.server.app" in loaded
    parts = {name.split(".")[1] for name in loaded if name.startswith("kiosk.")}
    assert parts == {"cli", "installation"}
    assert [name for name in loaded if name.startswith(("devices", "PySide6"))] == []
    clients = {name.partition(".")[2] for name in loaded if name.startswith("backend_client.")}
    declarations = {"backend", "settings", "sip2.settings", "offline.clock_correction"}
    assert clients - {"sip2", "offline"} <= declarations


@pytest.mark.skipif(not EXHAUSTIVE, reason="waits out the server's grace")
def test_it_stops_though_a_request_is_stuck(library):
    code = (
        "import sys, time; from circulation.server import routes; from kiosk.cli.main import main;"
        "routes.answer = lambda *_: (print('stuck', file=sys.stderr), time.sleep(600)); main()"
    )
    token = add_kiosk(library)
    with serving(library, command=(sys.executable, "-c", code)) as server, connect(server) as line:
        line.sendall(written("POST", "/v1/get-terms", {}, token))
        eventually(lambda: "stuck" in server.log_file.read_text())
        assert server.stop() == 0
