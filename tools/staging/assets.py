"""The files that the site takes from outside nbs/."""

import shutil
from pathlib import Path

from gppm.draw.theme import dark_styles
from tools import ROOT
from tools.bundle import bundle


def publish_assets(stage: Path) -> None:
    shutil.copy(ROOT / "_quarto.yml", stage)  # for a checkout that has no symbolic links
    assets = stage / "assets"
    (assets / "dark-figures.css").write_text(dark_styles(".quarto-dark"), "utf-8")
    bundle(assets)
