import pytest

from tests.devices.scanner.benches import Bench


@pytest.fixture
def bench_type():
    return Bench


@pytest.mark.parametrize(
    ("text", "label"), [("\x021234\x03", "1234"), ("@", "@"), ("1\udcff", "1\ufffd\ufffd\ufffd")]
)
def test_a_scan_is_framed_and_delivered_before_the_call_returns(bench, text, label):
    bench.start().scanner.scan(text)
    assert bench.scans.get_nowait().labels == (label,)


def test_nothing_sent_before_or_during_an_unplug_arrives(bench):
    scanner = bench.start().scanner
    scanner.send(b"3023")
    scanner.fail("unplug")
    scanner.scan("1111")
    scanner.mend()
    scanner.scan("2222")
    assert bench.next_label() == "2222"
