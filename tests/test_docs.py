"""The docs' links lead somewhere, and their examples run as written."""

import re
import shlex
import tomllib
from pathlib import Path

import pytest

from circulation.operations.lending import Checkout, ReportLost
from devices.retina.generated import eye_picture
from kiosk.diagnostics.technician_code import set_code
from kiosk.installation.settings import load_settings
from tests.circulation.import_export.files import book, marc, workbook
from tests.end_to_end.pictures import photograph, save
from tests.forked import LENDPOINT, start
from tests.library import environment

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in (ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")))}
CARD, ITEM, OTHER_ITEM = "21234000000018", "30007007467409", "30007007467417"
#: They wait for a person or another system, or take a name of the reader's. Others test them.
NOT_RUN = re.compile(r"lendpoint (run|desk|serve|sip2|eye identify)\b|/media/")
TYPED = {"technician code": "270519\n"}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", PAGES[page].read_text(), re.M | re.S)


def commands(page):
    lines = PAGES[page].read_text().splitlines()
    found = (re.fullmatch(r"(?:    |\$ )?(lendpoint [a-z].*)", line) for line in lines)
    return [each[1] for each in found if each and not NOT_RUN.search(each[1])]


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings}


def test_every_link_leads_somewhere_and_every_page_and_picture_is_linked():
    broken, reached = [], {ROOT / "README.md"}
    for page in PAGES.values():
        for link in re.findall(r"\]\((?!https?:)([^)]+)\)", page.read_text()):
            file, _, anchor = link.partition("#")
            reached.add(target := (page.parent / file).resolve() if file else page)
            if not target.exists() or (anchor and anchor not in anchors(target)):
                broken.append(f"{page.name}: {link}")
    assert broken == []
    assert {*PAGES.values(), *ROOT.glob("docs/images/*")} - reached == set()


def test_every_example_of_settings_loads(tmp_path):
    examples = [block for page in PAGES for block in blocks(page, "toml")]
    of_settings = [each for each in examples if not {"project", "history"} & {*tomllib.loads(each)}]
    assert len(of_settings) > 10
    for example in of_settings:
        (tmp_path / "lendpoint.toml").write_text(example)
        load_settings(tmp_path)


@pytest.fixture
def stocked(library):
    library.member(card=CARD, pin="4821")
    for barcode in ITEM, OTHER_ITEM:
        library.copy("Les Misérables", barcode=barcode, price=2000)
    return library


def lay_out_files(folder, page):
    for name in "records.mrc", "export.mrc":
        (folder / name).write_bytes(marc(book(1)))
    (folder / "members.csv").write_text("card,name,pin\n20001,Ada Lee,4821\n")
    workbook(folder / "members.xlsx", Members=[["card", "name"], ["20001", "Ada Lee"]])
    (folder / "new-cards.txt").write_text(f"{CARD}\n")
    if page == "eyes-and-ids.md":
        for capture, name in enumerate(("first.jpg", "second.jpg")):
            save(eye_picture(1, capture), folder / name)
    if page == "camera.md":
        for name in "book.jpg", "wall.jpg":
            save(photograph(ITEM), folder / name)


@pytest.mark.parametrize("page", list(filter(commands, PAGES)))
def test_the_commands_run(page, stocked, new_library, tmp_path):
    lay_out_files(tmp_path, page)
    if page == "commands.md":  # for its fine
        stocked.do(Checkout(CARD, OTHER_ITEM))
        stocked.do(ReportLost(OTHER_ITEM))
    own = {"README.md": tmp_path / "new", "policies.md": new_library("public").folder}
    env = environment(own.get(page, stocked.folder))
    for line in commands(page):
        words = [CARD if each == "CARD" else each for each in shlex.split(line, comments=True)[1:]]
        given = TYPED.get(" ".join(words), line.partition("# ")[2])
        (tmp_path / "typed").write_text(given)
        files = {"<": "typed", ">": "printed"}
        if words[-2:-1] in (["<"], [">"]):
            *words, way, files[way] = words
        with (
            (tmp_path / files["<"]).open() as stdin,
            (tmp_path / files[">"]).open("w") as stdout,
            start([LENDPOINT, *words], env=env, cwd=tmp_path, stdin=stdin, stdout=stdout) as ran,
        ):
            assert ran.wait() == 0, f"{line}\n{(tmp_path / files['>']).read_text()}"


def test_the_rigs_scripts_run(stocked, monkeypatch):
    set_code(stocked.folder, "270519")
    monkeypatch.chdir(stocked.folder)
    scripts = re.findall(r"\n\n```\n(.*?)```", PAGES["rig.md"].read_text(), re.S)
    assert len(scripts) == 2
    ran = stocked.run("rig", "-", stdin="".join(scripts))
    assert ran.code == 0, ran.out[-1000:]


def test_the_python_example_runs(stocked, capsys):
    (example,) = blocks("developing.md", "python")[-1:]
    exec(example.replace("sqlite:////srv/library.db", stocked.url), {})
    assert re.fullmatch(r"\d{4}-\d\d-\d\d\n", capsys.readouterr().out)
