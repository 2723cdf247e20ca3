import pytest
from hypothesis import given
from hypothesis import strategies as st
from stdnum import isbn

from circulation.text import labels

NUMBER = "30234000517861"


@pytest.mark.parametrize(
    "label",
    [
        NUMBER,
        f"A{NUMBER}B",
        f"a{NUMBER}n",
        f"D{NUMBER}*",
        f"C{NUMBER}E",
        f"\x11{NUMBER}\x12",
        "3 0234 00051 7861",
        "A3 0234 00051 7861B",
        "3\N{NO-BREAK SPACE}0234 00051 7861",
        f"]F0{NUMBER}",
        f"]F0A{NUMBER}B",
        f"]f0a{NUMBER}b",
        "]F03 0234 00051 7861",
        f"\x02{NUMBER}\x03\r",
        "30234\x00000517861\t",
        f"\N{BYTE ORDER MARK} {NUMBER} \r\n",
    ],
)
def test_one_label_is_one_barcode_however_it_arrives(label):
    assert labels.normalise(label) == labels.readings(label)[0] == NUMBER


@pytest.mark.parametrize("barcode", ["A1234B", "000123", "ab-12/x", "12 34", "*12*", "Ω-1", "]1"])
def test_a_real_barcode_is_not_mangled(barcode):
    assert labels.normalise(barcode) == labels.readings(barcode)[0] == barcode


@pytest.mark.parametrize(
    ("label", "barcode"),
    [
        ("A1234B", "1234"),
        ("*123XYZ*", "123XYZ"),
        ("]A1123XYZM", "123XYZ"),
        ("]E0036000291452", "0036000291452"),
        ("]E00036000291452", "036000291452"),
        ("]E3978030640615751299", "9780306406157"),
        ("9780306406157", "0306406152"),
        ("]f030234-AZYQM/", "30234-azyqm/"),
        ("lIB-7", "Lib-7"),
        ('"àé"\'ààà(&è_-&', NUMBER),
        ('"ÀÉ"\'ÀÀÀ(&È_-&', NUMBER),
        ('$Fà"àé"\'ààà(&è_-&', NUMBER),
        (f"+F0{NUMBER}", NUMBER),
    ],
)
def test_a_label_is_also_read_as_what_a_scanner_or_keyboard_may_have_made_of_it(label, barcode):
    assert barcode in labels.readings(label)


@given(st.text("0123456789", min_size=1, max_size=12))
def test_a_number_is_read_whole_with_its_zeros_or_not_at_all(number):
    assert labels.readings(number) == (number,)


def test_a_hyphen_among_digits_is_no_french_six():
    assert labels.readings("12-34") == ("12-34",)


@pytest.mark.parametrize("label", ["", " \r\n", "\x00\x02", "9" * 65, "9" * 4000])
def test_an_empty_or_overlong_label_has_no_reading(label):
    assert labels.readings(label) == ()


@given(st.text(st.characters() | st.sampled_from("]FA0 1*\x00\u0301"), max_size=80))
def test_normalising_twice_changes_nothing_and_readings_keep_to_the_limit(label):
    stored = labels.normalise(label)
    assert labels.normalise(stored) == stored
    assert all(0 < len(each) <= labels.LONGEST_BARCODE for each in labels.readings(label))


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("9780306406157", True),
        ("]E09780306406157", True),
        ("978030640615751299", True),
        ("978-0-306-40615-7", True),
        ("080442957X", True),
        ("9771234567003", True),
        ("9780306406158", False),
        ("4006381333931", False),
        (NUMBER, False),
    ],
)
def test_the_publishers_barcode_is_told_from_the_librarys(label, expected):
    assert labels.is_publishers(label) == expected


def test_a_card_is_told_by_its_first_digit():
    told = map(labels.looks_like_card, ["A21234000000018B", NUMBER, "2123"])
    assert list(told) == [True, False, False]


def test_both_spellings_of_an_isbn_are_one():
    spellings = ["0-306-40615-2", "978 0 306 40615 7", "0306406153", "?"]
    assert list(map(labels.isbn_13, spellings)) == ["9780306406157"] * 2 + [None] * 2


@given(st.sampled_from(["", "977", "978", "979"]), st.text("0123456789", min_size=9, max_size=9))
def test_the_quick_isbn_check_agrees_with_stdnum(prefix, digits):
    for text in (f"{prefix}{digits}{check}" for check in "0123456789Xx"):
        expected = isbn.to_isbn13(isbn.compact(text)) if isbn.is_valid(text) else None
        assert labels.isbn_13(text) == expected


@pytest.mark.parametrize("number", [NUMBER, "33191000105864", "31117013206375"])
def test_M2_the_check_digit_is_that_of_published_library_numbers(number):
    assert labels.library_number(number[:13]) == number
