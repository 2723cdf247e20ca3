"""What holds for any file."""

from contextlib import suppress
from itertools import count

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from circulation.import_export import catalogue
from circulation.import_export.source import UnreadableFileError
from tests.circulation.import_export.files import book, isbn, marc, marc8, marcxml
from tests.circulation.import_export.importer import counts

# Each example has barcodes and titles of its own, so that one library serves them all.
ROWS = st.lists(
    st.tuples(
        st.sampled_from([f"{{0}}-{n}" for n in range(6)]),
        st.sampled_from(["Emma {0}", "EMMA {0}", "Dune {0}"]),
        st.sampled_from(["", "Austen", "Herbert"]),
        st.sampled_from(["", "{1}", "{2}"]),
        st.sampled_from(["", "Love", "Love -- Wit"]),
    ).map(",".join),
    min_size=1,
    max_size=6,
).map(lambda rows: "barcode,title,author,isbn,subjects\n" + "\n".join(rows))
ONE_LIBRARY = [HealthCheck.function_scoped_fixture]
RECORD = book(1, f"020   $a{isbn(1)}", "100 1 $aÉté, A.", "650  0$aJazz$xHistory", "952   $p2$g5")
SAMPLES = [
    marc(RECORD, book(3)),
    marc8("245 10$a\xe2Et\xe2e \x1b(NmIR\x1b(B :$bx", "949   $i5$p1.50"),
    marcxml(RECORD),
    f'barcode,title,isbn,price,acquired\n1,"Été, A",{isbn(1)},1.50,3/25/27\n'.encode(),
    b"card,name,email,class,expires,born\n1,Ada,a@example.org,phd,25 May 2027,1990-01-01\n",
]


@pytest.fixture
def numbers():
    return count(step=2)


@settings(max_examples=30, suppress_health_check=ONE_LIBRARY)
@given(ROWS, st.sampled_from([1, 2, 500]))
def test_a_dry_run_foretells_the_import_and_a_second_changes_nothing(
    importer, monkeypatch, numbers, rows, batch
):
    monkeypatch.setattr(catalogue, "LARGEST_BATCH", batch)
    number = next(numbers)
    content = rows.format(number, isbn(number), isbn(number + 1))
    preview, first = (importer.catalogue(content, dry_run=dry) for dry in (True, False))
    assert (counts(preview), preview.titles_added) == (counts(first), first.titles_added)
    copies, second = importer.copies, importer.catalogue(content)
    assert counts(second) == (0, 0, first.added, first.skipped.total)
    assert importer.copies == copies


@settings(max_examples=100, suppress_health_check=ONE_LIBRARY)
@given(
    st.sampled_from(SAMPLES),
    st.lists(st.tuples(st.floats(0, 1), st.integers(0, 3), st.binary(max_size=3)), max_size=4),
)
def test_a_damaged_file_is_loaded_or_refused_and_breaks_nothing(importer, sample, damage):
    take = importer.members if sample.startswith(b"card") else importer.catalogue
    for place, cut, added in damage:
        at = int(place * len(sample))
        sample = sample[:at] + added + sample[at + cut :]
    with suppress(UnreadableFileError):
        take(sample)
