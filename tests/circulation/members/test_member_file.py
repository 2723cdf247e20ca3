import json
from contextlib import closing

import pytest

from backend_client.backend import granted
from circulation.members.member_file_formats import as_json, as_text
from circulation.operations.credentials import EnrolEye, LinkId
from circulation.operations.fines import SettleFine
from circulation.operations.holds import HoldCopy
from circulation.operations.lending import Checkout, ReportLost, Return
from circulation.operations.member_file import GetMemberFile
from circulation.operations.staff import SaveStaff, Staff
from circulation.operations.suggestions import SaveSuggestion, Suggestion
from circulation.store.tables import metadata
from tests.circulation.asking import PASSWORD, lend, signed_in
from tests.circulation.plain_sql import query
from tests.circulation.replication.centre import Centre

pytestmark = pytest.mark.only_on("sqlite", "postgresql")


def test_it_has_all_of_theirs_and_no_secret_and_nothing_of_anyone_elses(new_library):
    library = new_library(zone="Europe/Paris")
    library.member("Zoë", card="ZOE", pin="4821", address="1 Long Street\nLyon")
    library.member("Somebody Else", card="ELSE")
    library.do(LinkId("ZOE", "CAMPUS-0042"))
    library.do(EnrolEye("ZOE", ("AAAA",), "I agree."))
    library.do(SaveStaff(Staff("zoe", "Zoë", phone="ADMINS ONLY", member_id=1), PASSWORD))
    library.do(SaveSuggestion("ZOE", Suggestion("Persuasion")))
    library.do(ReportLost(lend(library, "ZOE", "Emma", barcode="E", price=950)))
    library.do(SettleFine(1, "payment", note="cash"))
    lend(library, "ZOE", "Dune", barcode="D")
    granted(signed_in(library, "ELSE").call(Return("D")))
    lend(library, "ELSE", "Unshared")
    library.do(HoldCopy("ZOE", lend(library, "ELSE", "Wanted", barcode="W")))
    granted(signed_in(library, "ZOE").call(Return("W")))
    centre = Centre(library)
    with closing(centre.engine.store):
        centre.online(Checkout("ZOE", "D"), "ZOE", "r" * 32)
        centre.upload(centre.lent("2027-03-01T09:00", "UNKNOWN", "ZOE"))

    file = library.do(GetMemberFile("ZOE"))
    held, text = json.loads(as_json(file))["held"], as_text(file)
    for table in metadata.sorted_tables:
        if "member_id" in table.c:
            [(count,)] = query(library, f"SELECT count(*) FROM {table.name} WHERE member_id = 1")
            assert len(held[table.name]) == count, table.name
    assert [loan["copy"] for loan in held["loans"]] == ["E Emma", "D Dune", "D Dune"]
    assert held["loans"][1]["closed_by"] == "another member"
    assert [(each["amount"], each["note"]) for each in held["settlements"]] == [("9.50", "cash")]
    at = "2027-03-01T10:00:00+01:00"
    assert held["returns"] == [{"copy": "W Wanted", "closed_at": at, "closed_where": "Kiosk"}]
    assert [each["barcode"] for each in held["reviews"]] == ["UNKNOWN"]
    assert {"SetPin", "SignIn", "SettleFine", "Return"} <= {e["operation"] for e in held["audit"]}
    assert held["members"][0]["pin"] == held["eyes"][0]["templates"] == "held"
    assert all(each in text for each in ("Zoë", "Lyon", "I agree.", "Persuasion", "9.50"))
    secrets = query(
        library,
        """SELECT pin_hash FROM members WHERE id = 1 UNION SELECT hash FROM linked_ids
        UNION SELECT templates FROM eyes UNION SELECT password_hash FROM staff""",
    )
    assert len(secrets) == 4
    for kept_out in *(s for (s,) in secrets), "ADMINS ONLY", "Somebody", "member:2", "Unshared":
        assert kept_out not in text + as_json(file)
