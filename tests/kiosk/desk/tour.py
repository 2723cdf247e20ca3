"""Opens every page and dialog of the desk, on the sample library."""

from kiosk.desk.sections import SECTIONS
from kiosk.desk.widgets.page import Tabs

#: A section, its tab, the words of a row to choose, and a button that opens a dialog.
_DIALOGS = (
    ("Members", None, None, "Add member"),
    ("Members", None, "Maya", "Change"),
    ("Members", None, "Maya", "Print cards"),
    ("Return", None, None, "Book drop…"),
    ("Catalogue", "Titles", None, "Add title"),
    ("Catalogue", "Titles", "Imaginary Birds", "Change"),
    ("Catalogue", "Copies", None, "Add copy"),
    ("Catalogue", "Copies", "Ladders", "Change copy"),
    ("Catalogue", "Copies", "Ladders", "Print labels"),
    ("Catalogue", "Subjects", None, "Add subject"),
    ("Catalogue", "Subjects", "Nature", "Remove"),
    ("Circulation", "On loan", "Slow Trains", "Report lost"),
    ("Circulation", "Fines", "Amara", "Take payment"),
    ("Circulation", "Fines", "Amara", "Waive"),
    ("Circulation", "Holds", None, "Place a hold"),
    ("Circulation", "Holds", "Jonah", "Cancel hold"),
    ("Circulation", "Holds to shelve", None, "Print the list"),
    ("In-tray", "Suggestions", None, "Add suggestion"),
    ("In-tray", "Suggestions", "Clouds", "Accept"),
    ("In-tray", "Suggestions", "Clouds", "Add to the catalogue"),
    ("In-tray", "Notices to print", None, "Print all"),
    ("In-tray", "Offline review", "Lobby", "Settle"),
    ("Reports", "Overdue", None, "Save as CSV"),
    ("Library", "Announcements", "Story", "Change"),
    ("Library", "Closed days", "Midwinter", "Change"),
    ("Library", "Departments", None, "Add department"),
    ("Library", "Departments", "Harbour", "Remove"),
    ("Library", "Suppliers and binders", "Quire", "Change"),
    ("Library", "Import and export", None, "Import a catalogue"),
    ("Library", "Import and export", None, "Import members"),
    ("Library", "Import and export", None, "Export loans"),
    ("Admin", "Staff", None, "Add staff account"),
    ("Admin", "Policy", None, "Edit the policy"),
    ("Admin", "Kiosks", None, "Add kiosk or desk"),
    ("Admin", "Kiosks", "Lobby", "Put out of service"),
    ("Admin", "Kiosks", "Lobby", "Forget"),
)
#: These act at once, or lead to another page.
_NO_DIALOG = {
    *("Unlock the PIN", "Put on open reserve", "Put on closed reserve", "Restrict to library use"),
    *("Put in processing", "Mark as missing"),
}


def tour(clerk, sample):
    """Yields each screen's name while it is showing."""
    yield "sign-on"
    clerk.sign_on("rowan")
    for section in SECTIONS:
        clerk.key(section.keys)
        yield from _tabs(clerk, section.name)
    for section, tab, row, button in _DIALOGS:
        clerk.go(section, tab)
        if row:
            clerk.choose(row)
        clerk.press(button)
        yield from _dialog(clerk, f"{tab or section} {button}")
    records = {
        "member": sample.cards[0],
        "blocked member": sample.cards[1],
        "title": "imaginary birds",
        "copy": sample.books[1],
        "copy on loan": sample.books[5],
    }
    for name, text in records.items():
        clerk.search(text)
        if name == "blocked member":
            yield name
            continue
        yield from _tabs(clerk, name)
        if name == "member":
            yield from _all_at_once(clerk)
        for label in [each for each in clerk.menu if each not in _NO_DIALOG]:
            clerk.more(label)
            yield from _dialog(clerk, f"{name} {label}")
    yield from _at_the_counter(clerk, sample)
    clerk.key("F1")
    yield from _dialog(clerk, "keys")
    clerk.press("Password", clerk.shell)
    yield from _dialog(clerk, "password")
    clerk.key("Ctrl+L")
    yield "locked"


def _tabs(clerk, name):
    for tabs in clerk.shown(Tabs):
        if len(tabs.names) > 1:
            for tab in tabs.names:
                clerk.tab(tab)
                yield f"{name} {tab}"
            return
    yield name


def _dialog(clerk, name):
    assert clerk.dialog, name
    yield name
    clerk.key("Esc")
    assert not clerk.dialog, name


def _all_at_once(clerk):
    clerk.tab("Fines")
    clerk.press("Take payment for all")
    yield from _dialog(clerk, "member pay all")
    clerk.tab("Loans")
    clerk.press("Renew all")
    yield "member renew all"
    clerk.press("Renew")
    yield from _dialog(clerk, "member renewed")


def _at_the_counter(clerk, sample):
    clerk.key("F3")
    clerk.scan(sample.cards[0])
    yield "lend card"
    clerk.scan(sample.books[0], sample.books[1])
    yield "lent"
    clerk.scan(sample.books[5])
    yield "not lent"
    clerk.key("F4")
    clerk.scan(sample.books[0], sample.books[3], sample.books[4], "12345678", sample.books[6])
    yield "returned"
    clerk.key("Ctrl+K")
    clerk.type("ma")
    clerk.until(lambda: clerk.shell.search.offering)
    yield "search"
    clerk.key("Esc")
    clerk.key("F5")
    clerk.key("Ctrl+N")
    clerk.save({"Name": "Elio Varga", "Born": "03/04/1990", "Loan limit": "ten"})
    yield "wrong fields"
    clerk.key("Esc")
    yield "discard"
    clerk.press("Discard")
    clerk.go("Circulation", "Fines")
    clerk.act("Amara", "Take payment")
    clerk.save({"Amount": "2"}, "Take payment")
    yield from _dialog(clerk, "receipt")
