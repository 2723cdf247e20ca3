from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

from circulation.money import LARGEST_AMOUNT, Currency

DOLLAR, YEN, DINAR = Currency("USD", 2), Currency("JPY", 0), Currency("KWD", 3)


@pytest.mark.parametrize(
    ("currency", "minor", "text"),
    [(DOLLAR, 0, "0.00"), (DOLLAR, 6000, "60.00"), (YEN, 500, "500"), (DINAR, 5, "0.005")],
)
def test_an_amount_is_written_with_its_currencys_places(currency, minor, text):
    assert currency.decimal(minor) == text


@given(st.sampled_from([DOLLAR, YEN, DINAR]), st.integers(0, LARGEST_AMOUNT))
def test_writing_and_reading_an_amount_loses_nothing(currency, minor):
    assert currency.minor(Decimal(currency.decimal(minor))) == minor


@pytest.mark.parametrize("text", ["0.255", "0.25" + "0" * 40 + "1", "1e-9999999"])
def test_an_amount_is_never_rounded(text):
    with pytest.raises(ValueError, match="at most 2 decimal places in USD"):
        DOLLAR.minor(Decimal(text))


@pytest.mark.parametrize("text", ["-0.01", "20000000.01", "1e9999999", "NaN", "Infinity"])
def test_an_amount_out_of_range_is_refused_with_the_range(text):
    with pytest.raises(ValueError, match=r"from 0 to 20000000\.00"):
        DOLLAR.minor(Decimal(text))
