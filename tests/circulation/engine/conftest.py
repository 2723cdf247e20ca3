import shutil

import pytest

from circulation.store.creation import create_library
from circulation.store.database import Store, sqlite_url


@pytest.fixture(scope="package", autouse=True)
def _migrate_once_for_each_policy(tmp_path_factory):
    """Hundreds of libraries are made here, and copying a new store is far quicker than that."""
    made = {}

    def copy_library(url, policy_text):
        if policy_text not in made:
            made[policy_text] = tmp_path_factory.mktemp("new") / "library.db"
            create_library(sqlite_url(made[policy_text]), policy_text).close()
        store = Store(url)
        store.path.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(made[policy_text], store.path)
        return store

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("tests.library.create_library", copy_library)
        yield
