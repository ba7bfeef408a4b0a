"""How long a move on the board takes to show, on a page and in JupyterLab.

It needs `chromium` on the path, and the copy of Pyodide that `make build/pyodide` fetches.

Moves are timed after a pause, as a reader makes them, and also with none. With none, JupyterLab's
reply is held for some 40 ms: its server leaves Nagle's algorithm on, and Linux delays its
acknowledgement of the kernel's "busy" when the last exchange was that recent.
"""

import shutil
import statistics
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

import nbformat
from playwright.sync_api import Page, sync_playwright

import gppm
from tools import ROOT
from tools.bundle import bundle
from tools.interactive import PYODIDE, live
from tools.lab import execute, jupyter_lab, visit, web_server

CELL = "import gppm\ngppm.widgets.Sandbox(gppm.examples.random_matrix(({0}, {0}), density=1))"
SIDES, MOVES, PAUSE = (3, 6), 60, 250  # the pause is in milliseconds

# From a key to the frame that shows the reply. Needles, prices and entries take turns.
TIMES = """async (app, [count, pause]) => {
    const kinds = ["[role=slider]", "[role=spinbutton]", "[data-columns] > *"];
    const all = { subtree: true, childList: true, attributes: true, characterData: true };
    const times = [];
    for (let i = 0; i < count; i++) {
        if (pause) await new Promise((done) => setTimeout(done, pause));
        const controls = app.querySelectorAll(kinds[i % 3]);
        const press = { key: i % 3 < 2 ? "ArrowUp" : "Enter", bubbles: true };
        const changed = Promise.withResolvers();
        const observer = new MutationObserver(changed.resolve);
        observer.observe(app, all);
        const start = performance.now();
        controls[i % controls.length].dispatchEvent(new KeyboardEvent("keydown", press));
        await changed.promise;
        observer.disconnect();
        await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
        times.push(performance.now() - start);
    }
    return times;
}"""


@contextmanager
def on_a_page(page: Page, home: Path) -> Iterator[None]:
    """The sandboxes as the site hosts them."""
    (assets := home / "assets").mkdir()
    bundle(assets)
    for name in "play.js", "worker.js":
        shutil.copy(ROOT / "nbs/assets" / name, assets)
    shutil.copytree(ROOT / "build/pyodide", home / "pyodide")
    matrices = (gppm.examples.random_matrix((side, side), density=1) for side in SIDES)
    hosts = (live(gppm.widgets.Sandbox(A).still(), "") or "" for A in matrices)
    html = '<!doctype html><meta charset="utf-8">' + "".join(hosts)
    with web_server(home) as address:
        (home / "index.html").write_text(html.replace(PYODIDE, f"{address}pyodide/"), "utf-8")
        page.goto(address)
        yield


@contextmanager
def in_a_notebook(page: Page, home: Path) -> Iterator[None]:
    (home / "book").mkdir()
    notebook = nbformat.read(ROOT / "nbs/guide/try.ipynb", 4)  # for its kernel's name
    notebook.cells = [nbformat.v4.new_code_cell(CELL.format(side)) for side in SIDES]
    nbformat.write(notebook, home / "book/moves.ipynb")
    with jupyter_lab(home) as address:
        visit(page, address.format("moves.ipynb"))
        execute(page, "notebook:run-all-cells")
        yield


def moves() -> list[dict[str, object]]:
    """For each host and size, the milliseconds of a move once Python has loaded."""
    table: list[dict[str, object]] = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
        for name, host in ("site", on_a_page), ("JupyterLab", in_a_notebook):
            with TemporaryDirectory() as home, browser.new_page() as page, host(page, Path(home)):
                for i, side in enumerate(SIDES):
                    (app := page.locator(".gppm-app").nth(i)).scroll_into_view_if_needed()
                    hurried = app.evaluate(TIMES, [1 + MOVES, 0])[1:]  # the first loads Python
                    times = sorted(app.evaluate(TIMES, [MOVES, PAUSE]))
                    row = {
                        "median ms": statistics.median(times),
                        "nine in ten, ms": times[MOVES * 9 // 10],
                        "median with no pause, ms": statistics.median(hurried),
                    }
                    table.append({"host": name, "blocks": f"{side}×{side}", **row})
    return table


if __name__ == "__main__":
    print(*moves(), sep="\n")
