from circulation.operations.lending import Checkout
from circulation.operations.subjects import SaveSubject, Subject


def titles(ran):
    return [each["title"] for each in ran.json]


def test_search_gives_title_authors_and_what_can_be_borrowed(library):
    title = library.title("Les Misérables", authors=("Hugo, Victor",), call_number="843 HUG")
    library.copy(title, location="Fiction")
    library.do(Checkout(library.member(), library.copy(title, location="Fiction")))
    [found] = library.run("search", "hugo", "MISER", "--json").json
    assert found["title"] == "Les Misérables"
    assert (found["authors"], found["available"]) == (["Hugo, Victor"], 1)
    assert "1 of 2 available: Fiction 843 HUG" in library.run("search", "hugo").out


def test_finding_nothing_is_no_failure(library):
    library.title("Tides")
    ran = library.run("search", "tides", "--by", "author", "--json")
    assert (ran.code, ran.json) == (0, [])


def test_whatever_is_typed_is_text(library):
    library.title("Hot or not")
    assert titles(library.run("search", "-hot", "OR", '"NOT*', "\udcff", "--json")) == [
        "Hot or not"
    ]


def test_a_mistyped_option_is_not_searched_for(library):
    ran = library.run("search", "tides", "--jsno")
    assert ran.code == 2
    assert "No such option: --jsno" in ran.err


def test_a_search_past_the_limit_is_a_wrong_call(library):
    ran = library.run("search", "x" * 501)
    assert ran.code == 2
    assert "500 characters" in ran.err


def test_the_lists_come_in_pages(library):
    sea = library.do(SaveSubject(Subject("The sea"))).id
    for name, author in ("Tides", "Adams"), ("Reefs", "Clark"), ("Whales", "Brown"):
        library.title(name, authors=(author,), subject_ids=(sea,))
    first = library.run("browse", "author", "--limit", 2, "--json")
    assert titles(first) == ["Tides", "Whales"]
    assert "--page 2" in first.err
    last = library.run("browse", "subject", "the", "sea", "--limit", 2, "--page", 2, "--json")
    assert (titles(last), last.err) == (["Whales"], "")
