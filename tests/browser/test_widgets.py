"""The figures and the three widgets, in the chapters that hold them, in a real JupyterLab."""

import json
import os
import re
import secrets
import shutil
import subprocess
import sys
import time
from pathlib import Path

import nbformat
import pytest
from playwright.sync_api import expect

import gppm
from gppm.solver.tracing import CASES
from tests import ROOT

SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The server's details, and the copy of the chapters that it serves."""
    home = tmp_path_factory.mktemp("lab")
    for folder in "nbs/paper", "examples":
        shutil.copytree(ROOT / folder, home / "book" / folder)
    shutil.copy(ROOT / "pyproject.toml", home / "book")  # for nbdev-clean
    for name, values in SETTINGS.items():
        path = home / "settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    env = os.environ | {
        "JUPYTER_DATA_DIR": str(home / "data"),  # so no notebook is trusted
        "JUPYTER_RUNTIME_DIR": str(home / "run"),
        "JUPYTER_TOKEN": secrets.token_hex(16),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
    }
    options = "--no-browser --allow-root --ip=127.0.0.1 --expose-app-in-browser"
    offline = "--LabApp.extension_manager=readonly"
    command = [sys.executable, "-m", "jupyterlab", *options.split(), offline]
    with subprocess.Popen(command, cwd=home / "book", env=env) as server:
        try:
            for _ in range(600):
                time.sleep(0.1)
                if found := list(home.glob("run/jpserver-*-open.html")):
                    break
            assert found, "JupyterLab did not start"
            [details] = home.glob("run/jpserver-*.json")
            yield json.loads(details.read_text()), home / "book/nbs/paper"
        finally:
            server.terminate()


@pytest.fixture
def page(browser):
    context = browser.new_context(viewport={"width": 1400, "height": 1200})
    yield context.new_page()
    context.close()


def visit(page, lab, name):
    page.goto(f"{lab[0]['url']}lab/tree/nbs/paper/{name}.ipynb?reset&token={lab[0]['token']}")
    expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("Idle")


def execute(page, command):
    page.evaluate("async (command) => { await jupyterapp.commands.execute(command) }", command)


@pytest.fixture
def chapter(page, lab):
    def run(name, widget):
        visit(page, lab, name)
        execute(page, "notebook:run-all-cells")
        expect(page.locator(widget).first).to_be_visible()
        return page.locator(widget).first

    return run


@pytest.fixture
def editor(chapter):
    return chapter("01_problem", ".gppm-editor")


@pytest.fixture
def stepper(chapter):
    return chapter("14_algorithm", ".gppm-stepper")


@pytest.fixture
def sandbox(chapter):
    return chapter("03_duality", ".gppm-sandbox")


def chosen(menu):
    return menu.locator("option:checked")


def test_figures_show_in_an_untrusted_notebook(page, lab):
    figures = (lab[1] / "09_initial_stage.ipynb").read_text("utf-8").count('"image/svg+xml"')
    visit(page, lab, "09_initial_stage")
    images = page.locator(".jp-OutputArea-output img[src^='data:image/png']")
    expect(images).to_have_count(figures)
    assert figures and all(images.evaluate_all("all => all.map((img) => img.naturalWidth > 300)"))
    expect(page.locator(".jp-Notebook")).not_to_contain_text("<Figure")
    expect(page.locator(".jp-Notebook")).to_contain_text("Run this cell to use the stepper.")


@pytest.mark.parametrize(
    ("name", "widget"),
    [("01_problem", "editor"), ("03_duality", "sandbox"), ("10_base_case", "stepper")],
)
def test_run_all_save_and_clean_leave_no_diff(chapter, page, lab, name, widget):
    path, committed = (
        lab[1] / f"{name}.ipynb",
        (ROOT / f"nbs/paper/{name}.ipynb").read_text("utf-8"),
    )
    shown = chapter(name, f".gppm-{widget}")
    execute(page, "notebook:run-all-cells")  # and again, in the same kernel
    expect(shown.locator("svg").first).to_be_visible()
    execute(page, "docmanager:save")
    assert path.read_text("utf-8") != committed  # it has execution counts
    clean = [Path(sys.executable).with_name("nbdev-clean"), "--fname", path]
    subprocess.run(clean, cwd=lab[1].parents[1], check=True)
    assert path.read_text("utf-8") == committed


def test_the_editor(editor, lab):
    second = editor.locator(".gppm-table tbody tr").nth(2).locator("td").nth(1)
    entry = editor.get_by_placeholder("a22 of (0, 0)")
    expect(second).to_have_text("9")
    entry.fill("2")
    expect(second).to_have_text("10")
    entry.fill("$two$")
    expect(editor.get_by_role("alert")).to_contain_text("block (0, 0), entry a22")
    expect(second).to_have_text("10")

    editor.get_by_role("button", name="Save").click()
    expect(editor).to_contain_text("Saved instance.json")
    assert gppm.solve(gppm.load(lab[1] / "instance.json")).deltas[2] == 10
    expect(editor.get_by_role("alert")).to_have_count(0)


def test_a_presets_name_goes_when_its_matrix_does(editor):
    preset, title = editor.get_by_label("preset"), CASES["8.1"].title
    for _ in range(2):  # the second time, it is chosen anew
        preset.select_option(title)
        expect(editor).to_contain_text("3×3 blocks over QQ")
        expect(chosen(preset)).to_have_text(title)
        editor.get_by_role("button", name="Random").click()
        expect(chosen(preset)).to_have_count(0)
    deltas = gppm.solve(gppm.examples.random_matrix((3, 3), seed=2)).deltas
    expect(editor.locator(".gppm-table td:nth-child(2)")).to_have_text([*map(str, deltas)])


def test_a_block_of_the_editor_looks_like_one_of_the_matrix(editor):
    block = editor.locator(".gppm-block").first
    entries, t, degree = (block.locator(f".gppm-{x}") for x in ("entries", "t", "degree"))
    expect(entries.locator("input")).to_have_count(4)
    expect(entries).to_have_css("border-right-width", "2px")
    entries, t, degree = (part.bounding_box() for part in (entries, t, degree))
    assert entries["x"] + entries["width"] <= t["x"] < degree["x"]
    assert degree["y"] + degree["height"] <= t["y"] + t["height"] / 2  # an exponent


def test_the_steppers_menu_follows_the_step(stepper):
    caption, menu = stepper.locator(".gppm-caption"), stepper.get_by_label("case")
    for button, number, case in ("Forward", 2, "sources"), ("Back", 1, "start"):
        stepper.get_by_role("button", name=button).click()
        expect(caption).to_contain_text(f"Step {number} of")
        expect(chosen(menu)).to_have_text(CASES[case].title)
    menu.select_option(CASES["6"].title)
    expect(caption).to_contain_text("Step 4 of")
    expect(stepper.locator("svg").first).to_contain_text("new pair")  # the strip
    stepper.get_by_role("button", name="Next use").click()
    expect(stepper.locator("svg").nth(1)).to_contain_text("k = 2")
    stepper.locator(".widget-play button").first.click()
    expect(stepper).to_contain_text("k = 3")


def test_the_steppers_key_explains_squares_and_underlines(stepper):
    stepper.get_by_role("button", name="Forward").click()
    expect(stepper).to_contain_text("square: in the forest")
    stepper.get_by_label("case").select_option(CASES["6"].title)
    expect(stepper).to_contain_text("underlined: changed")


def test_a_caption_links_to_its_section_in_the_same_lab(stepper, page):
    case = CASES["8.2"]
    stepper.get_by_label("case").select_option(case.title)
    page.evaluate("window.sameLab = true")
    stepper.get_by_role("link", name=case.title).click()
    expect(page.get_by_role("heading", name=case.heading)).to_be_in_viewport()
    assert page.evaluate("window.sameLab") and page.context.pages == [page]


def test_labels_are_not_taken_for_maths(page, lab):
    source = """import gppm
A = gppm.examples.running_example().with_names(["$x$", "b"], ["c", "d"])
editor = gppm.widgets.Editor()
editor.boxes(0, 0)[0].value = "$y$"
display(gppm.widgets.Stepper(A), editor, __import__("ipywidgets").HTMLMath("$z$"))"""
    notebook = nbformat.read(lab[1] / "01_problem.ipynb", 4)
    notebook.cells = [nbformat.v4.new_code_cell(source)]
    nbformat.write(notebook, lab[1] / "labels.ipynb")
    visit(page, lab, "labels")
    execute(page, "notebook:run-all-cells")
    expect(page.locator("mjx-container")).to_have_count(1)
    expect(page.locator(".gppm-stepper")).to_contain_text("$x$")
    expect(page.locator(".gppm-editor").get_by_role("alert")).to_contain_text("$y$")


def move(sandbox, label, value):
    label = sandbox.page.get_by_text(label, exact=True)
    readout = sandbox.locator(".widget-slider").filter(has=label).locator(".widget-readout")
    readout.fill(value)
    readout.press("Enter")


def choose(sandbox, place, *edges):
    for edge in edges:
        sandbox.get_by_label(edge).select_option(place)


def test_the_sandbox_sets_a_goal_and_shows_the_gap(sandbox):
    report, bar = sandbox.get_by_role("status"), sandbox.locator("svg").first
    expect(sandbox).to_contain_text("Goal: find δ2")
    expect(report).not_to_contain_text("proved")
    choose(sandbox, "in M", "α0β0", "α1β1")
    expect(bar).to_contain_text(re.compile("the gap is 1.*matching: 9.*potential: 10"))
    move(sandbox, "c", "4")
    expect(report).to_contain_text("(Potential): α0 β0 is 1 short")
    move(sandbox, "p(α0)", "1")
    expect(report).to_contain_text("You have proved that δ_2 = 9")
    sandbox.get_by_role("button", name="Reset").click()
    expect(report).to_contain_text(re.compile("size 0.*δ_2 ≤ 10"))
    expect(chosen(sandbox.get_by_label("α0β0"))).to_have_text("out")


def test_an_optimums_lines_do_not_outlive_its_edges(sandbox):
    report = sandbox.get_by_role("status")
    choose(sandbox, "in M", "α0β0", "α1β1")
    sandbox.get_by_role("button", name="Show an optimum").click()
    expect(report).to_contain_text("You have proved that δ_2 = 9")
    choose(sandbox, "out", "α0β0", "α1β1")
    choose(sandbox, "in I", "α0β1")
    expect(report).to_contain_text("✓ A matching-pair of size 2, so δ_2 ≥ 8")


def test_an_edge_that_does_not_fit_is_marked_and_the_figures_stay(sandbox):
    choose(sandbox, "in M", "α0β0", "α1β1", "α0β1")
    expect(sandbox.get_by_role("status")).to_contain_text("in red: α0β0, α0β1, α1β1. (VL)")
    expect(sandbox.get_by_role("status")).not_to_contain_text("typed")
    expect(sandbox.locator("svg[role=img]")).to_have_count(4)
    expect(sandbox.locator("svg[role=img]").nth(1)).to_contain_text("at fault")
