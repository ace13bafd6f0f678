"""What ships. `.ci/installed` runs the installed package."""

import shutil
import zipfile

from hatchling.builders.wheel import WheelBuilder

from salmonrun.project import ROOT
from support import Checkout


def test_the_wheel_has_the_whole_workflow_and_no_private_file(tmp_path):
    folder = Checkout(tmp_path / "checkout").folder
    needed = {
        path.relative_to(folder).as_posix()
        for path in folder.rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    for name in ["pyproject.toml", "README.md", "LICENSE", "hatch_build.py"]:
        shutil.copy(ROOT / name, folder)
    for name in ["data/private.csv", "data/wang2009/private.csv", "workflow/salmonrun/private.csv"]:
        (folder / name).write_text("secret")

    (wheel,) = WheelBuilder(str(folder)).build(directory=str(tmp_path), versions=["standard"])
    with zipfile.ZipFile(wheel) as archive:
        names = [name for name in archive.namelist() if name.startswith("salmonrun/")]
    assert needed == {
        name.removeprefix("salmonrun/_project/") if "/_project/" in name else f"workflow/{name}"
        for name in names
    }
