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


def run_with_quarto(*command: str | Path) -> int:
    """Run a command at the top of the project, with `quarto` on its path. Returns its status."""
    path = os.environ["PATH"]
    if found := shutil.which("quarto"):
        print(f"Using {found}.", flush=True)
    elif conda := next(filter(shutil.which, ("micromamba", "conda")), None):
        home = BUILD / f"quarto-{VERSION}"
        package = "--override-channels", "--channel", "conda-forge", f"quarto={VERSION}"
        install(home, f"with {conda}", [conda, "create", "-qy", "--prefix", home, *package])
        # This build of Quarto finds its parts through its environment's variables.
        command = conda, "run", *["--live-stream"] * (conda == "conda"), "--prefix", home, *command
    else:
        home = BUILD / f"quarto-cli-{VERSION}"
        install(
            home,
            "from its makers' package quarto-cli",
            [sys.executable, "-m", "venv", home],
            [home / "bin/python", "-m", "pip", "install", "-q", f"quarto-cli=={VERSION}"],
        )
        path += f"{os.pathsep}{home / 'bin'}"
    return subprocess.run(command, cwd=ROOT, env=os.environ | {"PATH": path}).returncode
