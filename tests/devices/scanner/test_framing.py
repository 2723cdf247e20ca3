import random
import tracemalloc
from functools import reduce
from operator import xor

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from devices.scanner import ScannerSettings
from devices.scanner.framing import LONGEST_SCAN, Framer

quick = settings(derandomize=True, deadline=None, max_examples=60, database=None)
labels = st.text("0123456789ABCabc-$:/.+ ]é", min_size=1, max_size=20)


def frame(*chunks, **options):
    framer = Framer(ScannerSettings(**options))
    return [label for chunk in chunks for label in framer.feed(chunk)] + framer.flush()


def with_check_byte(data, terminator):
    return b"\x02" + data + terminator + bytes([reduce(xor, data + terminator)])


@quick
@given(st.lists(st.tuples(labels, st.sampled_from(["\r", "\n", "\r\n", "\t", "\x04", "\x03\r"]))))
def test_any_run_of_terminated_labels_comes_back(scans):
    stream = "".join(label + suffix for label, suffix in scans).encode()
    assert frame(stream) == [label for label, _ in scans]


@quick
@given(st.lists(st.binary(max_size=40)))
def test_how_bytes_are_split_between_reads_makes_no_difference(chunks):
    found = frame(*chunks)
    assert found == frame(b"".join(chunks))
    assert all(found)


@pytest.mark.parametrize("terminator", [b"\x03", b"\r", b"\r\n", b"\x03\r"])
def test_no_check_byte_becomes_a_scan_or_spoils_the_next(terminator):
    # Between them these give every check byte below 0x80, delimiters too.
    sent = [f"{first}{chr(second)}" for first in "0A`" for second in range(0x20, 0x7F)]
    assert frame(*(with_check_byte(label.encode(), terminator) for label in sent)) == sent


def test_a_label_of_one_character_is_not_taken_for_a_check_byte():
    assert frame(b"\x02A\x03\x02B\x03") == ["A", "B"]


@pytest.mark.parametrize(
    ("sent", "label"),
    [
        (b"\x1130234000517861\x12\r", "A30234000517861B"),
        (b"]F0\x13123\x14\r", "]F0C123D"),
        (b"\x11123456\r", "123456"),  # a stray XON
        (b"12\x1334\x1156\r", "123456"),
    ],
)
def test_dc1_to_dc4_are_codabar_ends_only_at_both_ends(sent, label):
    assert frame(sent) == [label]


def test_control_bytes_alone_are_no_scan():
    assert frame(b"\0\r\n\x11\x02\x03\x1b") == []


def test_a_vendors_prefix_and_suffix_are_removed_once():
    assert frame(b"\x02##12!!\r34\r", prefix="#", suffix="!") == ["#12!", "34"]


def test_stray_bytes_do_not_count_towards_a_known_length():
    assert frame(b"\x0212\x0034\x03\r5678", length=4) == ["1234", "5678"]


@pytest.mark.parametrize("opening", ["@", "]L2@"])
def test_a_licence_waits_for_silence_whatever_the_known_length(opening):
    licence = f"{opening}\n\x1e\rANSI 636000\nDAQ123\rZVA01"
    assert frame(f"#{licence}\r".encode(), prefix="#", length=14) == [licence]


@pytest.mark.parametrize("noise", [bytes(range(256)), random.Random(1).randbytes(2000)], ids=len)
def test_a_burst_of_noise_is_one_scan(noise):
    (label,) = frame(noise)
    assert "\N{REPLACEMENT CHARACTER}" in label


def test_noise_after_silence_is_a_new_scan():
    framer = Framer(ScannerSettings())
    assert len(framer.feed(b"\xff\r") + framer.flush() + framer.feed(b"\xff\r")) == 2


def test_endless_input_takes_no_more_memory():
    framer = Framer(ScannerSettings())
    chunk = b"7" * LONGEST_SCAN
    tracemalloc.start()
    try:
        assert not any(framer.feed(chunk) for _ in range(25))
        held, _ = tracemalloc.get_traced_memory()
    finally:
        tracemalloc.stop()
    assert held < 10 * LONGEST_SCAN
    assert framer.feed(b"\r") == ["7" * LONGEST_SCAN]
