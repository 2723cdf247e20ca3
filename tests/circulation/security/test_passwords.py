"""Nearly all other tests hash at the lowest cost. These hold the real one."""

from argon2 import Type, extract_parameters

from circulation.security.passwords import hash_secret, verify_secret
from tests.circulation.plain_sql import query


def is_strong(hashed):
    used = extract_parameters(hashed)
    return used.type is Type.ID and used.time_cost >= 2 and used.memory_cost >= 19 * 1024


def test_a_secret_is_salted_and_hashed_at_the_cost_that_owasp_asks(full_hashing):
    hashed = hash_secret("4821")
    assert is_strong(hashed)
    assert hashed != hash_secret("4821")
    assert (verify_secret(hashed, "4821"), verify_secret(hashed, "4822")) == (True, False)


def test_the_command_stores_a_pin_at_that_cost(library, tmp_path, afresh):
    (file := tmp_path / "members.csv").write_text("card,name,pin\n01,Ada,4821\n")
    assert library.run("import", "members", file).code == 0
    [(stored,)] = query(library, "SELECT pin_hash FROM members")
    assert is_strong(stored)
