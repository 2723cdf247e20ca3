"""The docs' links lead somewhere, the source that they name exists, and their examples run."""

import pkgutil
import re
import shlex
import tomllib
from pathlib import Path

import pytest

from circulation.operations.lending import Checkout, ReportLost
from circulation.store.database import REVISION
from devices.retina.generated import eye_picture
from kiosk.diagnostics.technician_code import set_code
from kiosk.installation.settings import load_settings, section_model, section_names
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
PACKAGES = "kiosk", "devices", "backend_client", "circulation"
SOURCE = "|".join((*PACKAGES, "tests", "packaging"))
#: Files in the data folder that look like modules, and the example kind of device.
NOT_SOURCE = {"kiosk.lock", "devices/counter/__init__.py"}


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


def missing_source(text):
    """Lists the paths, the dotted names, and each "`name` in `file.py`" that the source lacks."""
    prose = re.sub(r"```.*?```", "", text, flags=re.S)
    settings = {f"{s}.{key}" for s in section_names() for key in section_model(s).model_fields}
    missing = []
    for name in re.findall(rf"(?:`|-m )((?:{SOURCE})[./][\w./-]*\w/?)", prose):
        if name in settings | NOT_SOURCE:
            continue
        if not ((ROOT / name).exists() if "/" in name else resolves(name)):
            missing.append(name)
    for names, file in re.findall(r"((?:`[\w.]+`,?\s+)+)in\s+`([\w/]+\.py)`", prose):
        code = (ROOT / file).read_text() if (ROOT / file).exists() else ""
        for name in re.findall(r"\w+", names):
            if not re.search(rf"^ *((def|class) {name}\b|{name}(:| =))", code, re.M):
                missing.append(f"{name} in {file}")
    return missing


def resolves(name):
    try:
        return pkgutil.resolve_name(name) is not None
    except (ImportError, AttributeError):
        return False


def test_the_source_that_the_docs_name_exists():
    missing = {name: missing_source(page.read_text()) for name, page in PAGES.items()}
    assert {name: each for name, each in missing.items() if each} == {}


def test_stale_names_are_noticed():
    text = (
        "`kiosk/gone.py`, `kiosk.gone`, `kiosk.name`, `devices.scanner.Scan`, `devices.scanner.No`,"
        " `python -m tests.gone`, and `Framer.feed`, `Gone` in `devices/scanner/framing.py`"
    )
    assert missing_source(text) == [
        *("kiosk/gone.py", "kiosk.gone", "devices.scanner.No", "tests.gone"),
        "Gone in devices/scanner/framing.py",
    ]


def test_the_guide_has_the_real_layout_and_revision():
    listed, above = set(), []
    for indent, name in re.findall(r"^( *)(\w+)/", blocks("developing.md", "tree")[0], re.M):
        above[len(indent) // 2 :] = [name]
        listed.add(ROOT.joinpath(*above))
    real = {each.parent for name in PACKAGES for each in ROOT.glob(f"{name}/*/__init__.py")}
    assert real - listed == set()
    assert [each for each in listed if not each.is_dir()] == []
    assert f"Alembic revision {REVISION} " in PAGES["developing.md"].read_text()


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
