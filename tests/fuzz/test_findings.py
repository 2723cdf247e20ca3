"""What the fuzzer has found, and its targets on their samples, so that they do not go stale."""

import pytest

from circulation.members.signin.documents import LICENCE, reduce_licence
from circulation.sip2 import codec, records
from circulation.text.labels import isbn_13
from tests.fuzz.target import targets
from tests.fuzz.texts import steps_in


@pytest.mark.parametrize("name", targets())
def test_a_target_passes_its_samples_whole_and_cut_short(qapp, name):
    target = targets()[name]
    for sample in target.samples:
        for end in 0, 1, len(sample) // 2, len(sample):
            target(sample[:end])


def test_a_line_end_among_its_digits_makes_no_isbn():
    assert isbn_13("97802512\n9") is None


@pytest.mark.parametrize(("number", "label"), [("\nDAQZ99", "licence:636099:Z99"), ("", LICENCE)])
def test_a_name_on_a_licence_is_never_taken_for_its_number(number, label):
    assert reduce_licence(f"@\n\x1e\rANSI 636099100001DL00310150DLDCSBENDAQUI{number}\r") == label


def test_a_sip2_servers_version_holds_nothing_that_a_terminal_would_obey():
    reply = codec.parse("98YYYYNN03000320270301    100000\x1b[2JAOMAIN|")
    assert records.Sip2Status.of(reply).version == " [2J"


def test_a_script_in_utf_16_may_come_a_byte_at_a_time(qapp):
    assert steps_in("tap finish".encode("utf-16"), 1) == ["tap finish"]


def test_half_a_character_at_a_scripts_end_is_not_dropped(qapp):
    assert steps_in(b"scan 123\xc3", 100) == ["scan 123\N{REPLACEMENT CHARACTER}"]
