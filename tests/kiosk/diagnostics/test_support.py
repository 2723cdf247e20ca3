"""Secrets and personal data are planted everywhere, and looked for in the bundle."""

import io
import json
import logging
import zipfile
from pathlib import Path

import pytest

from circulation.errors import LendpointError
from circulation.security.passwords import hash_secret
from devices.health import port_fault
from kiosk.diagnostics.scrubbing import Scrubber
from kiosk.diagnostics.support import write_bundle
from kiosk.installation.logs import log_fault
from tests.kiosk.diagnostics.examining import dead_port
from tests.references import logged_phrases, source_files

STAMP = "2027-03-01 10:00:00,120 ERROR "
PERSONAL = (
    *("Wilhelmina", "Quackenbush", "Mark Page", "Müller", "王芳", "wq@home.example"),
    *("21234000000018", "30007007467409", "739184", "555 0142", "1984-02-29", "Living with Lupus"),
)


def unpacked(file):
    with zipfile.ZipFile(file) as bundle:
        return {name: bundle.read(name).decode() for name in bundle.namelist()}


def test_nothing_that_was_planted_is_in_the_bundle_and_the_faults_are(library, tmp_path, caplog):
    library.member("Wilhelmina Quackenbush", card=PERSONAL[6], pin="739184", email=PERSONAL[5])
    library.copy("Living with Lupus", barcode=PERSONAL[7])
    code_hash, key = hash_secret("270519"), library.ways.key().hex()
    (library.folder / "lendpoint.toml").write_text(
        f"""
        [backend]
        token = "lp_FileToken"
        user = "siplogin"
        password = "the open door"
        # password = "last year again"
        [kiosk]
        name = "Wilhelmina's desk"
        [technician]
        code_hash = "{code_hash}"
        email = "wq@home.example"
        [desk]
        Quackenbush = 1
        """
    )
    secrets = "lp_FileToken", "siplogin", "the open door", "last year again", code_hash[-20:], key
    secrets += "dblogin", "p%40ssw0rd", "p@ssw0rd", "inquery", "MetricsSecret", "lp_Forgotten9"
    with caplog.at_level(logging.ERROR):
        try:
            raise KeyError(PERSONAL[8])
        except KeyError as error:
            log_fault(error)
    (library.folder / "logs").mkdir()
    own = (
        f"kiosk.borrower.station: {port_fault('scanner', '/dev/ttyNOSUCH0', OSError(2, '')).detail}"
    )
    planted = "".join(
        f"{STAMP}kiosk.borrower.station: Cannot start: {each}\n" for each in (*PERSONAL, *secrets)
    )
    (library.folder / "logs/lendpoint.log").write_text(f"{STAMP}{own}\n{caplog.messages[0]}")
    (library.folder / "logs/lendpoint.log.1").write_bytes(planted.encode() + b"\xff")
    (library.folder / "logs/lendpoint.log.2").symlink_to(library.folder / "library.db")

    file = tmp_path / "bundle.zip"
    with dead_port(hangs=False) as port:
        ran = library.run(
            *("support", file, "--json"),
            database__url=f"postgresql://dblogin:p%40ssw0rd@127.0.0.1:{port}/b?password=inquery",
            server__metrics_token="MetricsSecret",
            scanner__kind="serial",
            scanner__port="/dev/ttyNOSUCH0",
        )
    texts = unpacked(file)
    assert list(texts) == ran.json["holds"]
    assert len(texts) == 5
    everything = "\n".join(texts.values()).lower()
    assert [each for each in (*PERSONAL, *secrets) if each.lower() in everything] == []

    assert "\nlendpoint " in texts["versions.txt"]
    assert f'database.url = "postgresql://127.0.0.1:{port}"' in texts["settings.txt"]
    assert 'scanner.port = "/dev/ttyNOSUCH0"' in texts["settings.txt"]
    failed = {f["check"] for f in json.loads(texts["findings.json"]) if f["status"] == "fail"}
    assert failed == {"settings", "scanner", "store"}
    assert texts["logs/lendpoint.log"].startswith(f"{STAMP}{own}\nKeyError\n")
    assert 'File "diagnostics/test_support.py", line' in texts["logs/lendpoint.log"]
    assert texts["logs/lendpoint.log.1"].startswith(
        f"{STAMP}kiosk.borrower.station: Cannot start: […]\n"
    )

    with pytest.raises(LendpointError, match="already there"):
        write_bundle(library.folder, file)


@pytest.fixture(scope="module")
def scrubber():
    return Scrubber((), ["https://library.example:8470", "/var/lib/lendpoint"])


def test_a_name_that_is_also_one_of_the_programs_words_is_hidden(scrubber):
    for name in "Mark Page", "mark page", "Will", "will", "Long", "bill stock", "Hold", "Grant":
        for line in "Cannot start: {}", "Out of service: {} is unplugged.", "{}", "the {} of":
            assert name.lower() not in scrubber.strictly(line.format(name)).lower()


def test_a_log_keeps_the_programs_own_sentences(scrubber):
    for line in (
        "backend_client.offline.server_sync: Working offline: Cannot use the server at"
        " https://library.example:8470: connection refused.",
        "kiosk.borrower.station: Out of service: Cannot write the store"
        " /var/lib/lendpoint/library.db: the disk is full.",
        "backend_client.offline.server_sync: Cannot sync: it answered 503 store_fault.",
    ):
        assert scrubber.strictly(STAMP + line) == f"{STAMP}{line}\n"


def test_a_log_of_the_last_release_keeps_its_sentences_and_loses_what_is_personal(scrubber):
    log = f"""\
{STAMP}kiosk.window.worker: Out of service: Cannot write the store /var/lib/lendpoint/library.db
{STAMP}kiosk.station: The printer is out of paper. Put in a new roll.
{STAMP}devices.listeners: A device's listener raised KeyError
"""
    assert scrubber.strictly(log) == log
    for each in PERSONAL:
        frame = f'  File "{__file__}", line 7, in {each}'
        assert each not in scrubber.strictly(f"{STAMP}kiosk.host: Cannot start: {each}\n{frame}")


def test_scrubbing_opens_no_source_file(monkeypatch):
    opened, real_open = [], io.open
    monkeypatch.setattr(io, "open", lambda f, *a, **k: opened.append(f) or real_open(f, *a, **k))
    assert Scrubber((), ()).strictly(
        f'Working offline\n  File "{__file__}", line 7, in unpacked'
    ) == ('Working offline\n  File "diagnostics/test_support.py", line 7\n')
    assert [Path(each).name for each in opened] == ["log_phrases.txt"]


def test_the_wording_of_every_log_call_is_kept(scrubber):
    phrases = set().union(*(logged_phrases(path.read_text()) for path in source_files()))
    assert len(phrases) > 20
    assert [each for each in phrases if "…" in scrubber.strictly(each)] == [], "`make references`"
