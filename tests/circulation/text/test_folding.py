import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

from circulation.text.folding import fold, same_name_key


@pytest.mark.parametrize(
    ("text", "folded"),
    [
        ('  The "Cat-in" the_Hat! ', "the cat in the hat"),
        ("Dvořák, Antonín", "dvorak antonin"),
        ("Straße Łódź Søren Œuvre", "strasse lodz soren oeuvre"),
        ("İSTANBUL ırmak", "istanbul irmak"),
        ("ΟΔΌΣ οδός", "οδοσ οδοσ"),
        ("Ёлка", "елка"),
        ("Tolstoĭ, Lʹvovich T︠S︡ar", "tolstoi lvovich tsar"),
        ("שָׁלוֹם", "שלום"),
        ("كِتَـاب", "كتاب"),
        ("किताब", "किताब"),
        ("한국어", "한국어"),
        ("東京2020", "東 京 2020"),
        ("ＡＢＣ ﬁn co\N{SOFT HYPHEN}op", "abc fin coop"),
    ],
)
def test_case_accents_and_punctuation_go_and_letters_stay(text, folded):
    assert fold(text) == folded


@given(st.text(max_size=30))
def test_folding_ignores_how_unicode_composes_and_leaves_no_query_syntax(text):
    assert fold(unicodedata.normalize("NFD", text)) == fold(text)
    assert set(fold(text)).isdisjoint("\"'*()^:%_\0")


def test_I5_names_are_the_same_across_case_and_spacing_but_not_accents():
    assert same_name_key(" CAFE\N{COMBINING ACUTE ACCENT}  Noir") == same_name_key("café noir")
    assert same_name_key("cafe") != same_name_key("café")
    assert same_name_key("C++") != same_name_key("C#")
