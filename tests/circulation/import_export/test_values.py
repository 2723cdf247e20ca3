from datetime import date

import pytest
from hypothesis import given
from hypothesis import strategies as st
from stdnum import isbn

from circulation.import_export import values
from circulation.import_export.formulas import guarded, unguarded
from circulation.import_export.values import BadValueError
from circulation.money import Currency

EURO = Currency("EUR", 2)


@pytest.mark.parametrize(
    "text",
    [
        *("2027-03-25", "2027/3/25", "20270325", "2027-03-25T10:00:00Z", "2027-03-25 10:00"),
        *("25/03/2027", "3/25/2027", "3/25/27", "25.3.2027", "3/25/2027 1:00:00 PM", "46471"),
        *("25 March 2027", "March 25th, 2027", "25-Mar-27", "Thu, 25 Mar 2027", "25. März 2027"),
        *("25 de marzo de 2027", "2027年3月25日", "２０２７-０３-２５"),
    ],
)
def test_any_unambiguous_date_is_read(text):
    assert values.day(text) == date(2027, 3, 25)


def test_an_ambiguous_date_needs_an_order():
    with pytest.raises(values.AmbiguousDateError):
        values.day("03/04/2027")
    assert values.day("03/04/2027", "day-first") == values.day("03.04.2027") == date(2027, 4, 3)
    assert values.day("03/04/2027", "month-first") == date(2027, 3, 4)
    assert values.day("04/04/2027") == date(2027, 4, 4)


@pytest.mark.parametrize(
    "text", ["2027-02-30", "13/14/2027", "soon", "2027", "May 2027", "0001-01-01"]
)
def test_what_is_no_date_is_refused(text):
    with pytest.raises(BadValueError):
        values.day(text)


@pytest.mark.parametrize(
    "text",
    [
        *("1234.5", "1234,50", "1,234.50", "1.234,50", "1 234,50", "1'234.50", "1234.5000"),
        *("$1,234.50", "1.234,50 €", "EUR 1234.50", "1.2345E+03", "１２３４.５"),
    ],
)
def test_any_unambiguous_amount_is_read(text):
    assert values.amount(text, EURO) == 123450


def test_an_ambiguous_amount_needs_a_mark():
    with pytest.raises(values.AmbiguousAmountError):
        values.amount("1.250", EURO)
    assert values.amount("1.250", EURO, "point") == 125
    assert values.amount("1.250", EURO, "comma") == 125000


@pytest.mark.parametrize(
    "text", ["-5", "(5)", "free", "12k", "50p", "1,2,3", "0.001", "9" * 20, "1 2"]
)
def test_what_is_no_amount_is_refused(text):
    with pytest.raises(BadValueError):
        values.amount(text, EURO)


@given(st.from_regex(r"[0-9]{9}|97[89][0-9]{9}", fullmatch=True))
def test_isbns_are_checked_as_stdnum_checks_them(start):
    for number in (start + last for last in "0123456789X"[: 11 if len(start) == 9 else 10]):
        expected = isbn.to_isbn13(number) if isbn.is_valid(number) else None
        assert values.isbns(f"ISBN {number} (pbk.)") == [expected]


@given(st.text("'=+-@\t\"07a ", max_size=6))
def test_a_guarded_cell_is_no_formula_and_comes_back_as_it_was(text):
    assert not guarded(text).startswith(("=", "+", "-", "@", "\t"))
    assert unguarded(guarded(text)) == text
