from circulation.operations.lending import Checkout
from circulation.policies.policy import policy_text
from tests.circulation.asking import tried
from tests.library import lendpoint


def test_init_makes_a_library_once(tmp_path):
    folder = tmp_path / "new" / "data"
    assert lendpoint(folder, "init", "--policy", "public", "--json").json["policy"] == "public"
    again = lendpoint(folder, "init", "--policy", "basic")
    assert again.code == 1
    assert "already holds a library. Nothing was changed." in again.err
    assert lendpoint(folder, "policy", "show").out == policy_text("public")


def test_an_unknown_policy_makes_nothing_and_a_command_then_says_what_to_do(tmp_path):
    assert "basic, public, research, university" in lendpoint(tmp_path, "init", "--policy", "x").err
    ran = lendpoint(tmp_path, "return", "1")
    assert ran.code == 1
    assert "lendpoint init --policy NAME" in ran.err
    assert not (tmp_path / "library.db").exists()


def test_a_librarian_edits_checks_and_uses_a_policy(library, tmp_path):
    ours = tmp_path / "ours.toml"
    ours.write_text(policy_text("university").replace("loan_days = 30", "loan_dayz = 10", 1))
    ran = library.run("policy", "check", ours)
    assert ran.code == 1
    assert "classes.bachelor.loan_dayz: unknown key (did you mean loan_days?)" in ran.err
    ours.write_text(ours.read_text().replace("dayz", "days"))
    assert library.run("policy", "use", ours).code == 0
    assert tried(library, Checkout(library.member(), library.copy())) == "2027-03-11"
