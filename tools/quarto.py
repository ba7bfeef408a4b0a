"""Find Quarto, or install a pinned one under build/."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from tools import ROOT

VERSION = "1.9.38"
BUILD = ROOT / "build"


def install(home: Path, source: str, *commands: list[str | Path]) -> None:
    """Run the commands that put Quarto in `home`, unless they have once run to their end."""
    done = home / ".installed"
    if not done.exists():
        print(f"Quarto is not on the path. Installing {VERSION} in {home}, {source}.", flush=True)
        shutil.rmtree(home, ignore_errors=True)
        if any(subprocess.run(command).returncode for command in commands):
            raise SystemExit("That failed. Install Quarto from https://quarto.org, and try again.")
        done.touch()
    print(f"Using the Quarto in {home}.", flush=True)


def conda_variables(home: Path) -> dict[str, str]:
    """Where conda-forge's Quarto finds its parts. Its own script for this breaks at a space."""
    parts = {
        "DENO": "bin/deno",
        "DENO_DOM": "lib/deno_dom.dylib" if sys.platform == "darwin" else "lib/deno_dom.so",
        "PANDOC": "bin/pandoc",
        "ESBUILD": "bin/esbuild",
        "TYPST": "bin/typst",
        "DART_SASS": "bin/sass",
        "SHARE_PATH": "share/quarto",
        "CONDA_PREFIX": "",
    }
    return {f"QUARTO_{name}": str(home / path) for name, path in parts.items()}


def quarto_environment() -> dict[str, str]:
    """Our environment, with `quarto` on its path."""
    environment = dict(os.environ)
    if found := shutil.which("quarto"):
        print(f"Using {found}.", flush=True)
        return environment
    if conda := next(filter(shutil.which, ("micromamba", "conda")), None):
        home = BUILD / f"quarto-{VERSION}"
        package = "--override-channels", "--channel", "conda-forge", f"quarto={VERSION}"
        install(home, f"with {conda}", [conda, "create", "-qy", "--prefix", home, *package])
        environment |= conda_variables(home)
    else:
        home = BUILD / f"quarto-cli-{VERSION}"
        install(
            home,
            "from its makers' package quarto-cli",
            [sys.executable, "-m", "venv", home],
            [home / "bin/python", "-m", "pip", "install", "-q", f"quarto-cli=={VERSION}"],
        )
    return environment | {"PATH": f"{environment['PATH']}{os.pathsep}{home / 'bin'}"}
