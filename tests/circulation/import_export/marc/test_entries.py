from datetime import date

import pytest

from circulation.errors import WrongCallError
from circulation.import_export.marc import isbd
from circulation.operations.search import ListBySubject
from tests.circulation.import_export.files import book, isbn, marc, record
from tests.circulation.import_export.importer import counts, said


@pytest.mark.parametrize(
    ("field", "title"),
    [
        ("$aThe farthest shore /$cUrsula K. Le Guin.", "The farthest shore"),
        ("$aGlobe :$brevue internationale.", "Globe: revue internationale"),
        ("$aGlobe$brevue", "Globe: revue"),
        ("$aNewslink =$bÀ l'oeuvre.", "Newslink = À l'oeuvre"),
        ("$aHamlet ;$bOthello", "Hamlet; Othello"),
        ("$aWho goes there? :$bstories", "Who goes there? stories"),
        ("$aFaust.$nPart 1,$pNight /$cGoethe.", "Faust. Part 1, Night"),
        ("$aHeat$h[videorecording] :$ba film", "Heat: a film"),
        ("$aCIN Plus$b[electronic resource]", "CIN Plus"),
        ("$a[Map of the harbour].", "Map of the harbour"),
        ("$aMade in the U.S.A.", "Made in the U.S.A."),
        ("$aMonsters, Inc.", "Monsters, Inc."),
        ("$aAnd then...", "And then..."),
        ("$aProgramming in C++ /$cby me.", "Programming in C++"),
        ("$aMidnight garden. --.", "Midnight garden"),
        ("$aUnicycle man / all compositions by him", "Unicycle man"),
        ("$a\x98The \x9cend", "The end"),
        ("$a<<Der>> Prozess", "Der Prozess"),
        ("$aCafe\u0301  noir", "Café noir"),
        ("$aबजेट वक्तव्य.", "बजेट वक्तव्य"),
    ],
)
def test_a_title_is_fit_to_show_a_borrower(field, title):
    assert isbd.title("10" + field.replace("$", "\x1f")) == title


@pytest.mark.parametrize(
    ("field", "name"),
    [
        ("$aEvans, Bill,$d1929-1980,$eperformer.", "Evans, Bill"),
        ("$aLe Guin, Ursula K.,$d1929-", "Le Guin, Ursula K."),
        ("$aFraser, Al.", "Fraser, Al"),
        ("$aKing, Martin Luther,$cJr.,$d1929-1968.", "King, Martin Luther, Jr."),
        ("$aHenry$bVIII,$cKing of England.", "Henry VIII, King of England"),
        ('$aHines, Earl "Fatha,"$d1903-', 'Hines, Earl "Fatha"'),
        ("$aGordon, Dexter, 1923-1990", "Gordon, Dexter"),
    ],
)
def test_a_name_has_no_dates_or_roles(field, name):
    assert isbd.name("1 " + field.replace("$", "\x1f"), of_person=True) == name


def test_a_record_describes_its_title(importer):
    importer.catalogue(
        marc(
            book(
                1,
                "020   $a0-14-044430-0 (pbk.) :",
                f"020   $z{isbn(1)}",
                "050 00$aPQ2286$b.A38 1982",
                "082 00$a843/.7",
                "100 1 $aHugo, Victor,$d1802-1885.",
                "250   $a2nd ed.",
                "264  4$c©1980",
                "264  1$aLondon :$bPenguin,$c[1982]",
                "300   $a1231 p. ;$c20 cm.",
                "520   $aA man steals a loaf.",
                "650  0$aEx-convicts$zFrance$vFiction.",
                "700 1 $aDenny, Norman,$eeditor.",
                "710 2 $aCanada.$bStatistics Canada.",
            )
        )
    )
    title = importer.title_of("1")
    assert title.authors == ("Hugo, Victor", "Canada. Statistics Canada")
    assert (title.editors, title.isbns) == (("Denny, Norman",), ("9780140444308",))
    assert (title.edition, title.publisher, title.published) == ("2nd ed.", "Penguin", "1982")
    assert (title.call_number, title.classification) == ("PQ2286 .A38 1982", "843.7")
    assert (title.description, title.annotation) == ("1231 p. ; 20 cm.", "A man steals a loaf.")
    assert importer.copies["1"].subjects == ("Ex-convicts — France — Fiction",)
    assert [each.title for each in importer.library.do(ListBySubject("Ex-convicts"))] == ["Book 1"]


def test_a_title_in_two_scripts_is_found_by_either(importer):
    lines = (
        "100 1 $6880-01$aTolstoy, Leo,$d1828-1910.",
        "245 10$6880-02$aVoina i mir /$cTolstoi.",
        "880 1 $6100-01/(N$aТолстой, Лев,$d1828-1910.",
        "880 10$6245-02/(N$aВойна и мир /$cТолстой.",
    )
    importer.catalogue(marc(record(*lines, "952   $p1")))
    assert importer.title_of("1").authors == ("Tolstoy, Leo (Толстой, Лев)",)
    assert importer.found("война") == importer.found("voina") == ["Война и мир = Voina i mir"]


@pytest.mark.parametrize(
    "field",
    [
        "952   $aMain$bMain$cStacks$oQA 1$g12.50$p 007 ",
        "852 4 $bMain$cStacks$jQA 1$y12.50$p007",
        "949   $aQA$v1$i007$lStacks$mMain$p£12.50",
        "999   $aQA 1$i007$lStacks$mMain$p12,50",
    ],
)
def test_each_systems_copy_field_is_detected(importer, field):
    importer.catalogue(marc(record("245 10$aA", field)))
    copy = importer.copies["007"]
    assert (copy.owner, copy.location, copy.call_number) == ("Main", "Stacks", "QA 1")
    assert copy.price == 1250


@pytest.mark.parametrize(
    ("field", "status"),
    [
        ("952   $00$10$70$p1", "available"),
        ("952   $01$11$p1", "withdrawn"),
        ("952   $12$p1", "lost"),
        ("952   $14$p1", "missing"),
        ("952   $71$p1", "library_use_only"),
        ("952   $7-1$p1", "in_processing"),
        ("949   $i1$lSTACKS$kCHECKEDOUT", "available"),
        ("949   $i1$lSTACKS$kBINDERY", "in_repair"),
        ("949   $i1$lSTACKS$kLOST-CLAIM", "lost"),
        ("949   $i1$lDISCARD", "withdrawn"),
        ("949   $i1$lMAIN-REF$kCHECKEDOUT", "available"),
        ("949   $i1$lMAIN-REF", "library_use_only"),
        ("949   $i1$lSTACKS$rN", "library_use_only"),
        ("852   $p1$zOn holds shelf", "available"),
        ("852   $p1$zMissing", "missing"),
        ("852   $p1$xvisible$xnoncirculating$zAvailable", "library_use_only"),
    ],
)
def test_the_old_systems_flags_become_a_status(importer, field, status):
    importer.catalogue(marc(record("245 10$aA", field)))
    assert importer.copies["1"].status == status


def test_a_bad_subfield_costs_only_itself(importer):
    more = "020   $a0140444301", "952   $p2$gfree$v30.00$d2020-03-04", "952   $bMAIN", "952   $p1"
    report = importer.catalogue(marc(book(1, *more)))
    copy = importer.copies["2"]
    assert (copy.price, copy.replacement_charge, copy.acquired) == (None, 3000, date(2020, 3, 4))
    assert counts(report) == (2, 0, 0, 2)
    assert "952 (number 3) has no barcode" in said(report.skipped)
    assert "barcode 1 is already in record 1" in said(report.skipped)
    assert "“0140444301” is not a valid ISBN" in said(report.warnings)
    assert "Copy 2 gets no price: “free”" in said(report.warnings)


def test_a_copy_field_can_be_given(importer):
    raw = marc(record("245 10$aA", "945   $i77$lAttic"))
    assert "--copy-field" in said(importer.catalogue(raw).warnings)
    report = importer.catalogue(raw, copy_field="945i,location=l")
    assert (report.titles_added, importer.copies["77"].location) == (0, "Attic")


@pytest.mark.parametrize("wrong", ["945", "95", "952p,colour=c", "952,price="])
def test_a_wrong_copy_field_says_what_is_accepted(importer, wrong):
    with pytest.raises(WrongCallError, match="--copy-field: should be 852, 949"):
        importer.catalogue(marc(book(1)), copy_field=wrong)


def test_a_second_copy_field_is_pointed_out_and_not_taken(importer):
    report = importer.catalogue(marc(book(1, "852   $pOLD")))
    assert set(importer.copies) == {"1"}
    assert "--copy-field 852" in said(report.warnings)


def test_a_holdings_record_adds_copies_to_the_title_before_it(importer):
    def holdings(of, barcode):
        return record(f"004 {of}", f"852   $p{barcode}", leader="00000nx  a2200000 a 4500")

    report = importer.catalogue(marc(book(1), holdings(1, "H1"), holdings(9, "H9")))
    assert importer.copies["H1"].title == "Book 1"
    assert said(report.skipped) == "record 3: These holdings do not follow their title's record."


def test_overlong_fields_are_cut_with_a_warning(importer):
    names = (f"700 1 $aName {n}" for n in range(600))
    report = importer.catalogue(marc(record(f"245 10$a{'x' * 3000}", "952   $p1", *names)))
    title = importer.title_of("1")
    assert (len(title.name), len(title.authors), report.warnings.total) == (2000, 500, 2)
