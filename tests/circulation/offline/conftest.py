import pytest

from tests.circulation.offline.centre import Centre


@pytest.fixture
def new_centre(new_library):
    """Every test here must leave the invariants true."""
    made = []

    def make(policy="university"):
        library = new_library(policy)
        for card in "ADA", "BO", "CY":
            library.member(card=card, pin="4821")
        library.copy(barcode="BOOK")
        made.append(Centre(library.at("2027-03-10")))
        return made[-1]

    yield make
    for centre in made:
        assert centre.violations() == []
        centre.engine.store.close()


@pytest.fixture
def centre(new_centre):
    return new_centre()
