"""Check that gppm/ is what the notebooks export, without touching it."""

import shutil
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from tools import ROOT


def modules(root: Path) -> dict[Path, str]:
    found = (path for path in (root / "gppm").rglob("*.py") if path.name != "_modidx.py")
    return {path.relative_to(root): path.read_text(encoding="utf-8") for path in found}


def main() -> int:
    with TemporaryDirectory() as folder:
        scratch = Path(folder)
        shutil.copytree(ROOT / "nbs", scratch / "nbs")
        (scratch / "gppm").mkdir()
        for name in "pyproject.toml", "gppm/__init__.py":
            shutil.copy(ROOT / name, scratch / name)
        subprocess.run([Path(sys.executable).with_name("nbdev-export")], cwd=scratch, check=True)
        fresh, saved = modules(scratch), modules(ROOT)
    stale = sorted(path for path in fresh | saved if fresh.get(path) != saved.get(path))
    for path in stale:
        print(f"{path} does not match the notebooks; run `make export`", file=sys.stderr)
    return 1 if stale else 0


if __name__ == "__main__":
    sys.exit(main())
