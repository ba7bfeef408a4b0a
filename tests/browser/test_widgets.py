"""The figures and the widgets in a real JupyterLab."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

import gppm
from gppm.solver.cases import CASES
from tests import ROOT
from tests.browser import playing
from tests.browser.conftest import PATIENCE
from tools.lab import execute, jupyter_lab, visit

CELLS = [
    "import gppm, ipywidgets",
    "gppm.widgets.Puzzle('cancellation')",
    "gppm.widgets.Editor()",
    "gppm.widgets.Stepper(gppm.examples.running_example().with_names(['$x$', 'b'], ['c', 'd']))",
    "gppm.widgets.Sandbox()",
    "ipywidgets.HTMLMath('$z$')",
]
STILLS = "img[class^=gppm-still]:visible"


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The address of a notebook of nbs/, with {} for its name, and the copy that is served."""
    home = tmp_path_factory.mktemp("lab")
    for folder in "nbs/paper", "nbs/guide", "examples":
        shutil.copytree(ROOT / folder, home / "book" / folder)
    shutil.copy(ROOT / "pyproject.toml", home / "book")  # for nbdev-clean
    notebook = nbformat.read(ROOT / "nbs/guide/try.ipynb", 4)
    notebook.cells = [nbformat.v4.new_code_cell(source) for source in CELLS]
    nbformat.write(notebook, home / "book/nbs/paper/widgets.ipynb")
    with jupyter_lab(home) as address:
        yield address.format("nbs/{}.ipynb"), home / "book/nbs"


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_context(viewport={"width": 1400, "height": 1200}) as context:
        context.set_default_timeout(PATIENCE)
        yield context.new_page()


@pytest.fixture
def shown(page, lab):
    """Finds a widget in the notebook of all four, which is run once for the tests in a row."""
    if "widgets.ipynb" not in page.url:
        visit(page, lab[0].format("paper/widgets"))
        execute(page, "notebook:run-all-cells")
        expect(page.locator("mjx-container")).to_have_count(1)
        # Each widget comes in its own time, and moves those below it.
        expect(page.locator(".gppm-app:has(svg)")).to_have_count(4)
        expect(page.locator(STILLS)).to_have_count(0)
    return lambda name: page.locator(f".gppm-{name}")


def chosen(menu):
    return menu.locator("option:checked")


@pytest.mark.parametrize("win", [playing.win_by_dragging, playing.win_by_keyboard])
def test_the_cancellation_puzzle(shown, win):
    win(board := shown("puzzle"))
    board.get_by_role("button", name="Reset").click()
    expect(board).to_contain_text("1·1 − 1·1 = 0")


def test_the_editor(shown, lab):
    editor = shown("editor")
    second = editor.locator(".gppm-table tbody tr").nth(2).locator("td").nth(1)
    entry = editor.get_by_placeholder("a22 of (0, 0)")
    expect(second).to_have_text("9")
    entry.fill("2")
    expect(second).to_have_text("10")
    entry.fill("$two$")
    expect(editor.get_by_role("alert")).to_contain_text("block (0, 0), entry a22: '$two$'")
    expect(second).to_have_text("10")

    editor.get_by_role("button", name="Save").click()
    expect(editor).to_contain_text("Saved instance.json")
    assert gppm.solve(gppm.load(lab[1] / "paper/instance.json")).deltas[2] == 10
    editor.get_by_label("the proof of").select_option("rank 4")
    expect(editor.locator(".gppm-board")).to_contain_text("struck out")


def test_a_presets_name_goes_when_its_matrix_does(shown):
    editor, title = shown("editor"), CASES["8.1"].title
    preset, A = editor.get_by_label("preset"), gppm.examples.case_example("8.1")
    deltas = editor.locator(".gppm-table td:nth-child(2)")
    for _ in range(2):  # the second time, it is chosen anew
        preset.select_option(title)
        expect(deltas).to_have_text([*map(str, gppm.solve(A).deltas)])
        editor.get_by_role("button", name="Random").click()
        expect(chosen(preset)).to_have_count(0)


def test_the_sandboxs_menus_and_board_follow_each_other(shown):
    sandbox = shown("sandbox")
    sandbox.get_by_text("by menu").click()
    sandbox.get_by_role("button", name="entry α0 β0,").click()
    expect(chosen(sandbox.get_by_label("α0β0"))).to_have_text("in M")
    sandbox.get_by_label("α1β1").select_option("in M")
    expect(sandbox).to_contain_text("Both bounds hold, 1 apart")
    sandbox.get_by_label("k", exact=True).select_option("3")
    sandbox.get_by_role("button", name="Show me").click()
    expect(sandbox).to_contain_text("This proves that δ3 = 12")


def test_the_stepper_plays_and_links_to_its_section_in_the_same_lab(shown, page):
    stepper, case = shown("stepper"), CASES["8.2"]
    caption = stepper.locator(".gppm-caption")
    expect(stepper.locator(".gppm-board")).to_contain_text("$x$")  # and not maths
    for button, text in (
        ("Forward", "Step 2 of"),
        ("Back", "Step 1 of"),
        ("Play", playing.PAST_STEP_2),
    ):
        stepper.get_by_role("button", name=button).click()
        expect(caption).to_contain_text(text)
    stepper.get_by_label("go to").select_option(label=case.title)
    expect(caption).to_contain_text(case.title)
    page.evaluate("window.sameLab = true")
    # Lab takes a link over a moment after it has shown it, and then rewrites its address.
    stepper.locator("a[href*='/files/']", has_text=case.title).click()
    expect(page.get_by_role("heading", name=case.heading)).to_be_in_viewport()
    assert page.evaluate("window.sameLab") and page.context.pages == [page]


def test_pictures_show_unrun_and_running_saving_and_cleaning_leave_no_diff(page, lab):
    path = lab[1] / "paper/10_base_case.ipynb"
    committed = path.read_text("utf-8")
    visit(page, lab[0].format("paper/10_base_case"))
    images = page.locator(".jp-OutputArea-output img[src^='data:image/png']")
    expect(images).to_have_count(committed.count("image/png"))
    widths = "(all) => Promise.all(all.map((img) => img.decode().then(() => img.naturalWidth)))"
    assert min(images.evaluate_all(widths)) > 200
    for _ in range(2):  # the second time in the same kernel
        execute(page, "notebook:run-all-cells")
        expect(page.locator(".gppm-app")).to_have_count(committed.count("vnd.gppm+json"))
    expect(page.locator(STILLS)).to_have_count(0)
    execute(page, "docmanager:save")
    assert "vnd.gppm+json" in committed != path.read_text("utf-8")  # it has execution counts
    clean = [Path(sys.executable).with_name("nbdev-clean"), "--fname", path]
    subprocess.run(clean, cwd=lab[1].parent, check=True)
    assert path.read_text("utf-8") == committed


def test_a_trusted_notebook_shows_its_pictures_without_its_widgets(page, lab):
    home = lab[1].parents[1]
    path = shutil.copy(ROOT / "nbs/guide/try.ipynb", lab[1] / "trusted.ipynb")
    trust = [Path(sys.executable).with_name("jupyter"), "trust", path]
    subprocess.run(trust, env=os.environ | {"JUPYTER_DATA_DIR": str(home / "data")}, check=True)
    visit(page, lab[0].format("trusted"))
    expect(page.get_by_text("model not found")).to_be_visible()
    expect(page.get_by_alt_text("A board of 2×2 blocks")).to_be_visible()
