import random
from contextlib import closing
from dataclasses import replace

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from backend_client.backend import granted
from circulation.catalogue.search import handlers, ranking
from circulation.operations.copies import SetCopyStatus
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, Return
from circulation.operations.library import ListAudit
from circulation.operations.search import ListByAuthor, ListBySubject, Search, SearchBy, Shelf
from circulation.operations.subjects import SaveSubject, Subject
from circulation.operations.titles import GetTitle, RemoveTitle, SaveTitle
from circulation.terms import CopyStatus, TitleKind
from tests.library import Library

MISERABLES, GUIDE = "Les Misérables", "The Hitchhiker's Guide"
CHINESE, JAPANESE, THAI = "红楼梦研究", "ノルウェイの森", "ความสุขของกะทิ"
ARABIC, HINDI, RUSSIAN = "الْمَكْتَبَة العربية", "हिन्दी साहित्य का इतिहास", "Ёлка и Война"
OTHERS = "Łódź Straße", "Οδύσσεια", "채식주의자", "C++ AND near NOT far", "梦红色的楼"


def names(library, request):
    return [found.title for found in granted(library.call(request))]


def search(library, text, by="any", **page):
    return names(library, Search(text, SearchBy(by), **page))


def subject(library, name, parent=None):
    return library.do(SaveSubject(Subject(name, parent))).id


@pytest.fixture(scope="module", params=["sqlite", "postgresql"])
def shelves(tmp_path_factory, request):
    """For tests that change nothing."""
    url = None if request.param == "sqlite" else request.getfixturevalue("postgres").new_database()
    with closing(Library(tmp_path_factory.mktemp("search"), url=url)) as library:
        novels = subject(library, "Novels", subject(library, "Literature"))
        title = library.title(
            MISERABLES, authors=("Hugo, Victor",), isbns=("080442957X",), subject_ids=(novels,)
        )
        library.copy(title, barcode="30007007467409")
        library.copy(library.title(GUIDE, editors=("O’Brien, Pat",)), barcode="AB-12")
        library.title(CHINESE, authors=("俞平伯",))
        for name in JAPANESE, THAI, ARABIC, HINDI, RUSSIAN, *OTHERS:
            library.title(name)
        yield library


@pytest.mark.parametrize(
    ("title", "ways"),
    [
        (MISERABLES, ["miserables", "MISÉR", "mise\u0301r les", "victor hugo", "hug mis", "m"]),
        (MISERABLES, ["080442957X", "0-8044-2957-x", "9780804429573", "ISBN 978-0-8044-2957-3"]),
        (MISERABLES, ["30007007467409", "A30007007467409B", "3 0007 00746 7409"]),
        (MISERABLES, ["novels", "literat", "hugo literature"]),
        (GUIDE, ["hitchhikers", "hitchhiker’s guide", "obrien", "o'brien", "ab-12"]),
        (CHINESE, ["红楼梦", "楼梦", "研究", "究", "俞平伯", "研究 红楼", "平伯 红"]),
        (JAPANESE, ["ノルウェイ", "森", "ﾉﾙｳｪｲ"]),
        (THAI, ["ความสุข", "กะทิ"]),
        (ARABIC, ["المكتبة", "مكتبة", "مكتبه", "العرب", "عربي"]),
        (HINDI, ["साहित्य", "इति", "हिन्दी इतिहास"]),
        (RUSSIAN, ["ВОЙНА", "елка", "вой"]),
        ("Łódź Straße", ["lodz", "strasse"]),
        ("Οδύσσεια", ["ΟΔΥΣΣ"]),
        ("채식주의자", ["채식"]),
        ("C++ AND near NOT far", ["NOT far", "c++ AND", "NEAR(far)", '"far', "-far", "^far*"]),
    ],
)
def test_a_title_is_found_in_the_ways_that_people_type(shelves, title, ways):
    assert {way: search(shelves, way) for way in ways} == {way: [title] for way in ways}


@pytest.mark.parametrize(
    "text", ["", "  ", "*", "%", '""', "serables", "hugo OR guide", "name:les", "3000700", "楼红"]
)
def test_what_starts_no_word_finds_nothing(shelves, text):
    assert search(shelves, text) == []


@given(st.text(max_size=500) | st.text("\"'*^:(){}+-, ANDORT\0红"))
@example("红楼" * 250)
@example(" ".join(map(chr, range(0xAC00, 0xAC00 + 250))))
@example("\ufdfa" * 500)
@example("²" * 10)
def test_no_text_is_refused_or_fails(shelves, text):
    assert isinstance(shelves.call(Search(text)), tuple)


def test_three_lone_letters_are_initials_and_any_before_them_are_words(library):
    library.title("Letters", authors=("Tolkien, John Ronald Reuel",))
    library.title("Maps of the U.S.S.R. and Mongolia")
    assert search(library, "j r r t letters") == ["Letters"]
    assert search(library, "u s s r a m") == ["Maps of the U.S.S.R. and Mongolia"]
    assert search(library, "l j r t") == []


@pytest.mark.parametrize("most_found", [2, 1000])
def test_every_word_of_a_long_search_counts(library, monkeypatch, most_found):
    monkeypatch.setattr(ranking, "MOST_FOUND", most_found)
    report = "Annual report concerning coastal fisheries management in"
    for place in "Fiji", "Oman", "Peru":
        library.title(f"{report} {place}")
    assert search(library, f"peru {report}") == [f"{report} Peru"]


def test_a_search_past_the_limit_is_refused(shelves):
    refusal = shelves.call(Search("x" * 501))
    assert (refusal.code, refusal.field) == ("invalid", "text")


def test_one_field_can_be_searched_alone(shelves):
    texts = {
        "title": "miser",
        "author": "hugo",
        "subject": "literature",
        "isbn": "080442957X",
        "barcode": "30007007467409",
    }
    found = [(by, of) for by in texts for of, text in texts.items() if search(shelves, text, by)]
    assert found == [(by, by) for by in texts]


def test_anyone_may_search_and_nothing_is_kept_of_it(shelves):
    before = shelves.do(ListAudit(limit=1000))
    for backend in shelves.terminal(), shelves.operator:
        for request in Search("hugo"), ListByAuthor("hugo"), ListBySubject("novels"):
            assert granted(backend.call(request))[0].title == MISERABLES
    latest, *rest = shelves.do(ListAudit(limit=1000))
    assert (latest.operation, tuple(rest)) == ("ListAudit", before)


@pytest.mark.parametrize("many", [False, True])
def test_the_best_match_comes_first(library, monkeypatch, many):
    kings, kingdoms = subject(library, "King lists"), subject(library, "Kingdoms")
    best_first = {
        "King": {},
        "The King": {},
        "King Lear": {},
        "Old King": {},
        "A tale of one king": {},
        "It": {"authors": ("King, Stephen",)},
        "Crowns": {"subject_ids": (kings,)},
        "Kingfishers": {},
        "Animal kingdom": {},
        "Water babies": {"authors": ("Kingsley, Charles",)},
        "Borders": {"subject_ids": (kingdoms,)},
    }
    for name, fields in reversed(best_first.items()):
        library.title(name, **fields)
    if many:
        monkeypatch.setattr(ranking, "MOST_FOUND", len(best_first))
    assert search(library, "king") == list(best_first)


def test_pages_hold_every_match_once_whatever_their_size(library):
    chance, words = random.Random(1), ["sea", "seal", "salt", "sail", "the", "tide"]
    catalogue = {}
    for number in range(40):
        name, author = (" ".join(chance.sample(words, k)) for k in (2, 1))
        library.title(f"{name} {number}", authors=(author,))
        catalogue[f"{name} {number}"] = f" {name} {author}"
    for text in "s", "sea", "the sea", "t sa", "seal tide":
        whole = search(library, text)
        matches = (n for n, has in catalogue.items() if all(f" {w}" in has for w in text.split()))
        assert sorted(whole) == sorted(matches)
        pages = (search(library, text, start=start, limit=3) for start in range(0, 42, 3))
        assert [name for page in pages for name in page] == whole


def test_the_exact_title_is_first_among_more_matches_than_a_search_gives(library, monkeypatch):
    for module in ranking, handlers:
        monkeypatch.setattr(module, "MOST_FOUND", 5)
    for number in range(8):
        library.title(f"On jazz {number}")
    library.title("Jazz")
    found = search(library, "jazz")
    assert (found[0], len(found)) == ("Jazz", 5)
    assert search(library, "jazz", start=5) == []


def test_search_follows_changes_to_titles_and_subjects(library):
    birds, animals = subject(library, "Birds"), subject(library, "Animals")
    title = library.title("Waders", authors=("Lee",), subject_ids=(birds,))
    library.do(SaveSubject(Subject("Birds", animals, id=birds, version=1)))
    library.do(SaveTitle(replace(library.do(GetTitle(title)), name="Gulls")))
    assert (search(library, "waders"), search(library, "animals")) == ([], ["Gulls"])
    library.do(SetCopyStatus(library.copy(title, barcode="77"), CopyStatus.WITHDRAWN))
    library.do(RemoveTitle(title))
    for request in Search("gulls"), Search("77"), ListByAuthor(), ListBySubject(animals):
        assert names(library, request) == []


def test_available_counts_only_what_can_be_borrowed_now(library):
    title = library.title("Tides", call_number="551")
    library.copy(title, location="Main")
    library.copy(title, location="Annex", call_number="REF 551", loan_days=0)
    library.do(Checkout(library.member(), library.copy(title, location="Main")))
    for status in CopyStatus.IN_REPAIR, CopyStatus.OPEN_RESERVE, CopyStatus.WITHDRAWN:
        library.do(SetCopyStatus(library.copy(title, location="Main"), status))
    [found] = library.do(Search("tides"))
    assert (found.available, found.for_use_in_library, found.copies) == (1, 2, 5)
    assert found.shelves == (Shelf("Main", "551", 1, 4), Shelf("Annex", "REF 551", 0, 1))


def test_a_loose_journal_issue_cannot_be_borrowed(library):
    library.copy(library.title("Tides", kind=TitleKind.JOURNAL))
    [found] = library.do(Search("tides"))
    assert (found.available, found.for_use_in_library) == (0, 1)


def test_a_held_copy_is_available_once_its_hold_lapses_with_no_nightly_job(library):
    item = library.copy("Tides")
    library.do(Checkout(library.member(), item))
    library.do(HoldCopy(library.member(), item))
    library.do(Return(item))
    assert library.at("2027-03-08").do(Search("tides"))[0].available == 0
    assert library.at("2027-03-09").do(Search("tides"))[0].available == 1


def test_the_list_by_first_author(library):
    library.title("Nana", authors=("Zola, Émile",))
    library.title("Germinal", authors=("Zola, Émile", "Adams"))
    library.title("Poems", editors=("Éluard, Paul",))
    library.title("Beowulf")
    assert names(library, ListByAuthor()) == ["Poems", "Germinal", "Nana"]
    assert names(library, ListByAuthor("ZOLA, em", start=1)) == ["Nana"]
    assert names(library, ListByAuthor("adams")) == []


@pytest.mark.parametrize("most_to_sort", [2, 4000])
def test_the_list_by_subject_takes_in_those_below(library, monkeypatch, most_to_sort):
    monkeypatch.setattr(handlers, "_MOST_TO_SORT", most_to_sort)
    animals = subject(library, "Animals")
    birds = subject(library, "Birds", animals)
    library.title("Terns", subject_ids=(subject(library, "Sea birds", birds), birds))
    library.title("Zoos", subject_ids=(animals,))
    library.title("Oaks", subject_ids=(subject(library, "Trees"),))
    assert names(library, ListBySubject("ANIMALS")) == ["Terns", "Zoos"]
    assert names(library, ListBySubject(birds)) == ["Terns"]
    assert library.call(ListBySubject("Fish")).code == "not_found"
