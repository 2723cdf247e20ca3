import pytest

from devices.scanner import ScannerSettings
from devices.scanner.wedge import KeyPress, WedgeScanner
from tests.devices.scanner.benches import WedgeBench, keys

BOOK = "30234000517861"
US, FRENCH = "]F030234-azyqm/", '$Fà"àé"\')qwya,!'


@pytest.fixture
def bench_type():
    return WedgeBench


def play(*bursts, takes_digits=False, **settings):
    """The scans that these keys make, and what of them was typed by a person."""
    scans = []
    wedge = WedgeScanner(ScannerSettings(**settings))
    wedge.start(lambda scan: scans.append(scan.labels), lambda health: None)
    typed = [wedge.press(key, takes_digits=takes_digits) for burst in bursts for key in burst]
    return scans, "".join(typed) + wedge.pause(takes_digits=takes_digits)


@pytest.mark.parametrize(
    ("layout", "labels"), [("auto", (US, FRENCH)), ("us", (US,)), ("host", (FRENCH,))]
)
def test_the_layout_setting_chooses_the_readings(layout, labels):
    assert play(keys(f"{US}\r", f"{FRENCH}\r"), layout=layout) == ([labels], "")


def test_a_scanner_set_to_the_hosts_layout_has_that_reading_first():
    assert play(keys("#)@#$\r", "30234\r")) == ([("30234", "#)@#$")], "")


def test_keys_with_no_code_are_read_by_their_text():
    assert play(KeyPress(character) for character in "]F0é1\r") == ([("]F0é1",)], "")


def test_ctrl_keys_with_no_code_are_control_bytes():
    stx, etx = KeyPress("b", ctrl=True), KeyPress("\x03", ctrl=True)
    assert play([stx, KeyPress("1"), etx, stx, KeyPress("2"), etx]) == ([("1",), ("2",)], "")


@pytest.mark.parametrize("gap_ms", [1, 19, 100])
@pytest.mark.parametrize("start_ms", [0, 2**32 - 10], ids=["", "as the timestamps wrap"])
def test_timestamps_part_scans_with_no_suffix(gap_ms, start_ms):
    second_starts = start_ms + 13 * gap_ms + 200
    bursts = [keys(BOOK, start_ms=start, gap_ms=gap_ms) for start in (start_ms, second_starts)]
    assert play(*bursts) == ([(BOOK,), (BOOK,)], "")


def alt_keypad(text, gap_ms):
    steps = [step for character in text for step in [*f"{ord(character):03}", ""]]
    return [KeyPress(step, index * gap_ms, alt=bool(step)) for index, step in enumerate(steps)]


def test_a_slow_alt_keypad_scan_is_one_scan():
    assert play(alt_keypad("Ab1é\r", gap_ms=100), takes_digits=True) == ([("Ab1é",)], "")


def test_an_alt_code_left_unfinished_spoils_no_later_scan():
    assert play(alt_keypad("A", 1)[:-1], keys("1234\r", start_ms=1000)) == ([("1234",)], "")


@pytest.mark.parametrize("stray", ["x", "7", "\r", " ", "\b"])
def test_a_lone_key_is_no_scan(stray):
    assert play(keys(stray), keys(f"{BOOK}\r", start_ms=1000)) == ([(BOOK,)], "")


def test_a_short_label_is_a_scan_when_no_digits_are_asked_for():
    assert play(keys("42\r")) == ([("42",)], "")


@pytest.mark.parametrize(
    ("typed", "gap_ms"), [("4821\r", 300), ("482\r", 90), ("48\b2", 90), ("\b\b", 30), ("\r", 1)]
)
def test_a_persons_typing_is_no_scan(typed, gap_ms):
    assert play(keys(typed, gap_ms=gap_ms), takes_digits=True) == ([], typed)


@pytest.mark.parametrize(("pressed", "by_host"), [("$*", "48"), ("48", "'_")])
def test_a_french_typist_gets_digits_with_or_without_shift(pressed, by_host):
    assert play(keys(pressed, by_host), takes_digits=True) == ([], "48")


@pytest.mark.parametrize("suffix", ["", "\r", "\r\r", "\t\r", "\x03\r"])
def test_no_part_of_a_scan_is_taken_for_typing(suffix):
    assert play(keys(f"4821{suffix}", gap_ms=100), takes_digits=True) == ([("4821",)], "")


def test_a_wedge_named_by_usb_id_is_missed_when_unplugged(bench, tmp_path):
    bench.start(WedgeScanner(ScannerSettings(port="0c2e:0b6a"), root=tmp_path))
    assert "0c2e:0b6a is unplugged" in bench.scanner.health.detail
    (tmp_path / "sys/bus/hid/devices/0003:0C2E:0B6A.0007").mkdir(parents=True)
    bench.wait_for_health(ok=True)
