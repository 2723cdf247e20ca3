"""What is built holds what is tracked. `make test-install` tries it in new environments."""

import os
import subprocess
import sys
import sysconfig
import tarfile
import tomllib
from pathlib import Path
from zipfile import ZipFile

import pytest
from hatchling.builders.sdist import SdistBuilder
from hatchling.builders.wheel import WheelBuilder
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

ROOT = Path(__file__).parents[2]
PACKAGES = "kiosk", "devices", "backend_client", "circulation"


def tracked(*paths):
    listed = subprocess.run(["git", "ls-files", "-z", *paths], cwd=ROOT, capture_output=True)
    if listed.returncode:
        pytest.skip("This is not a git checkout.")
    names = listed.stdout.decode().split("\0")
    return {name for name in names if (ROOT / name).is_file()}


def test_the_sdist_and_its_wheel_hold_every_file_and_the_demo_runs_from_that(tmp_path):
    (sdist,) = SdistBuilder(str(ROOT)).build(directory=str(tmp_path))
    with tarfile.open(sdist) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)  # not in Python 3.11.2
        archive.extractall(tmp_path / "source")
    (source,) = (tmp_path / "source").iterdir()
    needed = tracked(*PACKAGES, "packaging", "docs", "Makefile", "LICENSE")
    assert [name for name in needed if not (source / name).is_file()] == []

    (wheel,) = WheelBuilder(str(source)).build(directory=str(tmp_path), versions=["standard"])
    with ZipFile(wheel) as archive:
        archive.extractall(installed := tmp_path / "installed")
        names = {name for name in archive.namelist() if ".dist-info/" not in name}
    assert tracked(*PACKAGES) - names == set()
    assert {name.partition("/")[0] for name in names} == set(PACKAGES)

    # With -S no .pth file is read, so the checkout is out of reach.
    path = os.pathsep.join((str(installed), sysconfig.get_path("purelib")))
    code = "from kiosk.cli.main import main; main()"
    ran = subprocess.run(
        [sys.executable, "-S", "-c", code, "demo", "--data", "data"],
        cwd=tmp_path,
        env={"PYTHONPATH": path, "HOME": tmp_path, "LANG": "C.UTF-8"},
        capture_output=True,
    )
    assert ran.returncode == 0, ran.stderr.decode()
    assert len(list(tmp_path.glob("data/demo/*.png"))) >= 7


@pytest.mark.parametrize("machine", ["x86_64", "aarch64"])
def test_every_dependency_is_pinned_to_a_version_that_it_allows(machine):
    lines = (ROOT / "packaging" / "constraints.txt").read_text().splitlines()
    listed = [Requirement(line) for line in lines if not line.startswith("#")]
    here = [
        pin
        for pin in listed
        if not pin.marker or pin.marker.evaluate({"platform_machine": machine})
    ]
    pins = {canonicalize_name(pin.name): str(pin.specifier).removeprefix("==") for pin in here}
    assert len(pins) == len(here)
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    lists = project["dependencies"], *project["optional-dependencies"].values()
    for needed in (Requirement(line) for lines in lists for line in lines):
        if needed.name != project["name"]:
            assert pins[canonicalize_name(needed.name)] in needed.specifier, needed
