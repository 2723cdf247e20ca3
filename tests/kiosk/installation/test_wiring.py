import ast
from pathlib import Path

import kiosk

KIOSK = Path(kiosk.__file__).parent
FORMS = {"LocalConnection", "ServerConnection", "Sip2Connection"}


def asks_which_connection(node):
    if isinstance(node, ast.Attribute):
        of_backend = ast.unparse(node.value).endswith("backend")
        return node.attr == "is_sip2" or (node.attr == "url" and of_backend)
    if isinstance(node, ast.Call) and ast.unparse(node.func) == "isinstance":
        return any(form in ast.unparse(node.args[1]) for form in FORMS)
    return False


def test_only_the_wiring_asks_which_kind_of_connection_there_is():
    asking = {
        str(path.relative_to(KIOSK))
        for path in KIOSK.rglob("*.py")
        if any(word in (text := path.read_text()) for word in (".url", "is_sip2", *FORMS))
        and any(map(asks_which_connection, ast.walk(ast.parse(text))))
    }
    assert asking == {"installation/wiring.py"}
