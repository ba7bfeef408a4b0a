"""The three widgets, in the chapters that hold them, in a real JupyterLab."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect

import gppm
from tests import ROOT

SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    """The server's details, and the copy of the chapters that it serves."""
    home = tmp_path_factory.mktemp("lab")
    shutil.copytree(ROOT / "nbs/paper", home / "book/paper")
    for name, values in SETTINGS.items():
        path = home / "settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    env = os.environ | {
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
            yield json.loads(details.read_text()), home / "book/paper"
        finally:
            server.terminate()


@pytest.fixture
def chapter(browser, lab):
    page = browser.new_page(viewport={"width": 1400, "height": 1200})

    def run(name, widget):
        page.goto(f"{lab[0]['url']}lab/tree/paper/{name}.ipynb?reset&token={lab[0]['token']}")
        expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("Idle")
        page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
        expect(page.locator(widget)).to_be_visible()
        return page.locator(widget)

    yield run
    page.close()


def test_the_editor(chapter, lab):
    editor = chapter("01_problem", ".gppm-editor")
    second = editor.locator(".gppm-table tbody tr").nth(2).locator("td").nth(1)
    entry = editor.get_by_placeholder("a22 of (0, 0)")
    expect(second).to_have_text("9")
    entry.fill("2")
    expect(second).to_have_text("10")
    entry.fill("two")
    expect(editor.get_by_role("alert")).to_contain_text("block (0, 0), entry a22")
    expect(second).to_have_text("10")

    editor.get_by_role("button", name="Save").click()
    expect(editor).to_contain_text("Saved instance.json")
    assert gppm.solve(gppm.load(lab[1] / "instance.json")).deltas[2] == 10

    editor.get_by_label("preset").select_option("case 8.1")
    expect(editor).to_contain_text("3×3 blocks over QQ")
    editor.get_by_label("field").fill("GF(2)")
    expect(editor).to_contain_text("3×3 blocks over GF(2)")
    editor.get_by_role("button", name="Random").click()
    expect(second).to_have_text(
        str(gppm.solve(gppm.examples.random_matrix((3, 3), "GF(2)", 1)).deltas[2])
    )


def test_the_stepper(chapter):
    stepper = chapter("13_algorithm", ".gppm-stepper")
    caption = stepper.locator(".gppm-caption")
    for button, text in ("Forward", "Step 2 of"), ("Back", "Step 1 of"):
        stepper.get_by_role("button", name=button).click()
        expect(caption).to_contain_text(text)
    stepper.get_by_label("case").select_option("8.2")
    stepper.get_by_role("button", name="Next use").click()
    expect(stepper.locator("svg").first).to_contain_text("After 8.2")
    assert (
        caption.locator("a")
        .evaluate("a => a.href")
        .endswith("/paper/10_inner_step.ipynb#In-a-path")
    )
    stepper.locator(".widget-play button").first.click()
    expect(stepper.locator("svg").first).to_contain_text("k = 4")


def test_the_sandbox(chapter):
    sandbox = chapter("03_duality", ".gppm-sandbox")
    report = sandbox.get_by_role("status")

    def move(label, value):
        slider = sandbox.locator(".widget-slider").filter(
            has=sandbox.page.get_by_text(label, exact=True)
        )
        slider.locator(".widget-readout").fill(value)
        slider.locator(".widget-readout").press("Enter")

    for edge in "α0β0", "α1β1":
        sandbox.get_by_label(edge).select_option("in M")
    expect(report).to_contain_text("The gap is 1")
    move("c", "4")
    expect(report).to_contain_text("(Potential): α0 β0 is 1 short")
    move("p(α0)", "1")
    expect(report).to_contain_text("You have proved that δ_2 = 9")
    sandbox.get_by_label("α0β1").select_option("in M")
    expect(report).to_contain_text("(VL)")
