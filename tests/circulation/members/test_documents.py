"""Of a driving licence, only its issuer and number go on. All the data here is invented."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from circulation.members.signin.documents import LICENCE, reduce_licence
from circulation.text.labels import LONGEST_BARCODE


@pytest.mark.parametrize(
    "scan",
    [
        "@\n\x1e\rANSI 636099100001DL00310150DLDAQZ998877\nDCSINVENTEDSON\r",
        "@\n\x1e\rANSI 636099030002DL00410150ZZ01910010DLDCAC\nDCSDAQUIRI\nDAQZ99-88 77  \nDBC1\r",
        "]L2@\r\n\x1e\rANSI 636099080001ID00310050IDDAQz998877\r\nDCSINVENTEDSON",
        "@\n\x1c\rAAMVA6360990001DL00290100DLDAAINVENTEDSON,PAT\nDAQZ998877",
    ],
    ids=["number first", "number later", "identity card", "before 2000"],
)
def test_every_form_of_one_licence_is_the_same_label(scan):
    assert reduce_licence(scan) == reduce_licence(reduce_licence(scan)) == "licence:636099:Z998877"


def test_a_licence_with_no_number_leaves_nothing_of_itself():
    assert reduce_licence("@\n\x1e\rANSI 636099100001DL00310150DLDCSINVENTEDSON\r") == LICENCE


@given(st.text())
def test_any_other_label_passes_and_any_licence_comes_out_short(text):
    assert reduce_licence(f"3{text}") == f"3{text}"
    assert len(reduce_licence(f"@\n\x1e\rANSI 636099DLDAQ{text}")) <= LONGEST_BARCODE
