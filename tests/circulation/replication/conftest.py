import pytest

from tests.circulation.replication.centre import Centre


def three_members_and_a_book(library):
    for card in "ADA", "BO", "CY":
        library.member(card=card, pin="4821")
    library.copy(barcode="BOOK")


@pytest.fixture
def new_centre(furnished_library):
    """Every test here must leave the invariants true."""
    made = []

    def make(policy="university"):
        library = furnished_library(three_members_and_a_book, policy)
        made.append(Centre(library.at("2027-03-10")))
        return made[-1]

    yield make
    for centre in made:
        assert centre.violations() == []
        centre.engine.store.close()


@pytest.fixture
def centre(new_centre):
    return new_centre()
