import json

from circulation.operations.lending import Checkout, Return
from circulation.operations.signing_in import SignIn, SignOn


def call(library, name, **fields):
    return library.run("call", name, json.dumps(fields), "--at", library.now.isoformat())


def test_a_fine_is_paid_and_a_pin_reset(new_library):
    library = new_library("public")
    card, book = library.member(), library.copy()
    library.do(Checkout(card, book))
    library.at("2027-03-26").do(Return(book))
    [fine] = call(library, "list-fines", member=card).json["result"]

    too_much = call(library, "settle-fine", fine_id=fine["id"], kind="payment", amount=101)
    assert (too_much.code, too_much.json["code"]) == (1, "more_than_owed")
    paid = call(library, "settle-fine", fine_id=fine["id"], kind="payment")
    assert (paid.code, paid.json["result"]["outstanding"]) == (0, 0)

    assert call(library, "set-pin", member=card, pin="4821").code == 0
    assert library.terminal().call(SignIn(card, "4821")).card == card


def test_the_first_admin_is_made_with_a_password_from_standard_input(library):
    fields = {
        "staff": {"login": "ada", "name": "Ada", "role": "admin"},
        "password": "a long phrase",
    }
    assert library.run("call", "save-staff", "-", stdin=json.dumps(fields)).code == 0
    assert library.terminal().call(SignOn("ada", "a long phrase")).role == "admin"


def test_a_wrong_call_says_what_is_wanted(library):
    assert "settle-fine" in library.run("call").out
    for arguments, said in (
        (["setle-fine"], "Did you mean settle-fine?"),
        (["unlock", "{member"], "not valid JSON"),
        (["unlock", '{"card": "1"}'], "Its fields are: member"),
        (["set-pin", '{"member": "1", "pin": "12"}'], "pin: should be 4 to 12 digits"),
    ):
        ran = library.run("call", *arguments)
        assert (ran.code, said in ran.err) == (2, True), ran.err


def test_on_a_kiosk_staff_commands_point_to_the_server(library):
    server = {"backend__url": "http://127.0.0.1:9", "backend__token": "unused"}
    for command in ["init"], ["check"], ["member", "1"], ["return", "1", "--at", "2027-01-01"]:
        ran = library.run(*command, **server)
        assert (ran.code, "on that server" in ran.err) == (2, True)
