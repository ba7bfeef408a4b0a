"""Give the site what it needs of the library: the board's script and style, and the Python."""

import shutil
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import lazy_loader

from tools import ROOT


def bundle(assets: Path) -> None:
    for name in "board.js", "board.css":
        shutil.copy(ROOT / "gppm/play" / name, assets)
    with ZipFile(assets / "gppm.zip", "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        archive.write(lazy_loader.__file__, "lazy_loader.py")
        for path in sorted(ROOT.glob("gppm/**/*.py")):
            archive.write(path, path.relative_to(ROOT))
