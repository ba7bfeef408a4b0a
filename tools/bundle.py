"""Pack the library for the page that runs it in the browser.

Either builder runs this after rendering, with whichever Python it finds, so it imports nothing
from outside the standard library.
"""

import os
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile


def bundle(target: Path) -> None:
    root = Path(__file__).resolve().parent.parent
    with ZipFile(target, "w", ZIP_DEFLATED, strict_timestamps=False) as archive:
        for path in sorted(root.glob("gppm/**/*.py")):
            archive.write(path, path.relative_to(root))


if __name__ == "__main__":
    bundle(Path(os.environ["QUARTO_PROJECT_OUTPUT_DIR"], "assets/gppm.zip"))
