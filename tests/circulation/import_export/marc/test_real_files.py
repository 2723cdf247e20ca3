import re
import unicodedata
from collections import Counter

import pymarc
import pytest

from tests.circulation.import_export.importer import Importer, counts, said
from tests.library import real_data


@pytest.mark.parametrize(
    ("name", "titles", "copies", "skipped", "words", "title"),
    [
        ("jazz_1k.mrc", 1000, 1238, 0, "jazz ete", "Hot summer jazz d'été"),
        ("lul_fre_100.mrc", 100, 114, 0, "mysteres", "Les Mystères de Montréal: roman de moeurs"),
        ("map_data.mrc", 3, 3, 0, "outer", "Geology of the outer-southern California continental"),
        ("nepali.marc", 96, 0, 96, "बिहानी टुसा", "बिहानी टुसा = Bihānī Ṭusā"),
        ("badisbns.xml", 10, 0, 0, "0553204300", "The farthest shore"),
        ("serials_marc21.xml", 7, 0, 0, "newslink", "NRC newslink = Le CNRC à l'oeuvre"),
        ("datos-20161010-slice.mrc", 1, 965, 0, "3560900239704", "Calculadora graficadora"),
        ("sample1a.xml", 4, 0, 5, "zychowicz", "Mahler's Fourth symphony"),
        ("multi_isbn.dat", 1, 0, 0, "0914378260", "The town scold"),
        ("utf8_without_leader_flag.dat", 1, 0, 0, "tournier", "Escape from loneliness"),
    ],
)
def test_a_real_file_loads_once(importer, name, titles, copies, skipped, words, title):
    path = real_data(f"marc/{name}")
    first = importer.catalogue(path)
    assert (first.titles_added, counts(first)) == (titles, (copies, 0, 0, skipped))
    assert said(first.skipped).count("has no barcode") == skipped
    assert importer.found(words)[0].startswith(title)
    again = importer.catalogue(path)
    assert (again.titles_added, again.titles_updated) == (0, 0)
    assert counts(again) == (0, 0, copies, skipped)


def test_real_titles_have_pymarcs_letters_and_no_card_punctuation(importer):
    path = real_data("marc/lul_fre_100.mrc")
    importer.catalogue(path)
    copies = importer.copies
    for record in pymarc.MARCReader(path.read_bytes()):
        title = copies[record["949"]["i"]].title
        assert re.sub(r"\W", "", title).startswith(re.sub(r"\W", "", record["245"]["a"]))
        assert unicodedata.is_normalized("NFC", title)
        assert not re.search(r" [:;/]|[,:;/=]$", title)


def test_kohas_real_flags_become_statuses(importer):
    importer.catalogue(real_data("marc/datos-20161010-slice.mrc"))
    statuses = Counter(copy.status for copy in importer.copies.values())
    assert statuses == {"available": 956, "lost": 7, "withdrawn": 2}


def test_a_real_catalogue_survives_export_and_import(importer, new_library, tmp_path):
    importer.catalogue(real_data("marc/jazz_1k.mrc"))
    exported = importer.exported("copies")
    assert counts(importer.catalogue(exported)) == (0, 0, 1238, 0)
    other = Importer(new_library(), tmp_path)
    with_copies = len({copy.record for copy in importer.copies.values()})
    assert other.catalogue(exported).titles_added == with_copies
    assert other.exported("copies") == exported
