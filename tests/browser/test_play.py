"""Puzzles, editors and runs on the built site."""

import json
import re

import pytest
from playwright.sync_api import expect

import gppm
from gppm.play.puzzles import PUZZLES
from gppm.solver.cases import CASES
from tests import ROOT
from tests.browser import looks, playing
from tests.browser.conftest import watched_page

BOXES = "entry a11", "entry a12", "entry a21", "entry a22", "degree"
MOVING = "() => document.getAnimations().some((x) => x.effect.target.matches('[transform]'))"
NOTE_STATUS = """(status) => {
    window.said = [];
    new MutationObserver(() => said.push(status.textContent)).observe(status, { childList: true });
}"""


def puzzle(page, name):
    return page.locator(".gppm-host").filter(has_text=PUZZLES[name].title)


def press(board, name):
    board.get_by_role("button", name=name, exact=True).click()


def test_the_puzzles_by_keyboard_and_by_mouse(page, site):
    page.goto(site + "guide/puzzles.html")
    board = puzzle(page, "cancellation")
    expect(board).to_contain_text("1·1 − 1·1 = 0")
    assert page.workers == []
    playing.win_by_keyboard(board)  # every key is pressed before Python has loaded
    press(board, "Undo")
    expect(board).to_contain_text("α0′ has a price but no ring")
    press(board, "Reset")
    expect(playing.needle(board)).to_have_attribute("aria-valuetext", "(0,1)")
    playing.win_by_dragging(board)

    for name in [name for name in PUZZLES if name != "cancellation"]:
        press(board := puzzle(page, name), "Hint")
        expect(board).to_contain_text(PUZZLES[name].idea)
        press(board, "Show me")
        expect(board).to_contain_text("This proves")
    assert len(page.workers) == 1
    for theme in "light", "dark":
        looks.use_theme(page, theme)
        assert looks.faint_text(page) == []


def test_the_front_pages_puzzle_by_touch_on_a_phone(browser, site, errors):
    phone = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}
    with watched_page(browser, site, errors, **phone) as page:
        page.goto(site)
        playing.win_by_touch(board := puzzle(page, "cancellation"))
        expect(board.locator(".gppm-bounds")).to_be_in_viewport()
        assert looks.small_labels(page) == [] and looks.fits_a_phone(page)


@pytest.mark.parametrize("missing", ["pyodide.mjs", "pyodide.asm.wasm", "gppm.zip"])
def test_it_says_so_when_python_cannot_load_and_loses_no_move(browser, site, missing):
    with watched_page(browser, site, []) as page:  # errors are expected, and may come late
        page.context.route(pattern := re.compile(f"{missing}$"), lambda route: route.abort())
        page.goto(site + "guide/puzzles.html")
        playing.needle(board := puzzle(page, "cancellation")).press("ArrowUp")
        expect(board).to_contain_text("could not be loaded")
        expect(board.locator("svg")).to_be_visible()
        if missing == "pyodide.mjs":  # once is enough to show that a second try can work
            page.context.unroute(pattern)
            board.locator(".gppm-loading > span").evaluate(NOTE_STATUS)
            playing.entry(board).click()
            playing.minus(board).click()
            expect(board).to_contain_text(playing.WON)
            assert page.evaluate("said[0]").startswith("Loading")


def box(page, row, col, name):
    return page.get_by_label(f"block ({row}, {col}), {name}")


def sequence(page):
    return page.locator(".gppm-answer tbody td:nth-child(2)")


def download(page, name, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=f"Download the {name}").press("Enter")
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def test_typing_stepping_downloading_and_sharing(page, site, tmp_path, cli):
    huge = 2**64 + 1  # JavaScript would round it
    blocks = {
        (0, 0): ([[huge, "-3/7"], ["0.25", 2]], 11),
        (0, 1): ([[2, 4], [3, 6]], 13),
        (1, 0): ([[1, 0], [7, 0]], -2),
        (1, 1): ([[1, -1], [-1, 1]], 19),
    }
    A = gppm.PartitionedMatrix.from_blocks(blocks)
    deltas, steps = [str(delta) for delta in gppm.solve(A).deltas], gppm.trace(A)
    page.goto(site + "guide/try.html")
    expect(sequence(page)).to_have_text(["0", "5", "9", "12", "14"])
    box(page, 0, 0, BOXES[0]).focus()
    for (top, bottom), degree in blocks.values():
        for value in *top, *bottom, degree:
            page.keyboard.press("ControlOrMeta+a")
            page.keyboard.type(str(value))
            page.keyboard.press("Tab")
    expect(sequence(page)).to_have_text(deltas)
    for i in range(1, 4):
        page.get_by_role("button", name="Forward").press("Enter")
        expect(page.locator(".gppm-caption")).to_contain_text(f"Step {i + 1} of {len(steps)}")
    instance, proofs = (download(page, name, tmp_path) for name in ("instance", "certificates"))
    assert json.loads(instance.read_text()) == A.to_dict()
    assert cli("verify", instance, proofs)[0] == 0

    expect(page).to_have_url(re.compile("step=4$"))
    address, entry = page.url, box(page, 0, 0, "entry a22")
    entry.fill("<b>2</b>")
    expect(page.get_by_role("alert")).to_contain_text("block (0, 0), entry a22: '<b>2</b>' is not")
    expect(entry).to_have_attribute("aria-invalid", "true")
    expect(sequence(page)).to_have_text(deltas)
    assert page.url == address

    page.goto(address)
    expect(page.locator(".gppm-caption")).to_contain_text("Step 4 of")
    expect(page.locator(".gppm-caption")).to_be_in_viewport()
    expect(box(page, 0, 0, BOXES[0])).to_have_value(str(huge))
    page.get_by_label("example").select_option(label=CASES["7.2"].title)
    expect(page.locator(".gppm-caption")).to_contain_text(CASES["7.2"].title)
    assert gppm.load(download(page, "instance", tmp_path)) == gppm.examples.case_example("7.2")
    assert looks.fits_a_phone(page)


def test_a_recorded_run_opens_on_its_case_and_keeps_its_height(page, site):
    page.goto(site + "paper/inner_step.html")
    run = page.locator('.gppm-run[data-case="8.2"]').first
    caption, heights = run.locator(".gppm-caption"), set()
    run.locator("summary").click()
    expect(caption).to_contain_text(CASES["8.2"].title)
    for motion, moves in ("reduce", False), ("no-preference", True):
        page.emulate_media(reduced_motion=motion)
        step = f"(name) => [...document.querySelectorAll('[open] button')].find((x) => x.textContent === name).click() ?? ({MOVING})()"  # noqa: E501
        assert page.evaluate(step, "Back") == moves  # this case turns needles
        page.evaluate(step, "Forward")
    for width in 1280, 375:
        page.set_viewport_size({"width": width, "height": 700})
        looks.settle(page)
        for i in range(int(run.get_by_label("step").get_attribute("max")) + 1):
            run.get_by_label("step").fill(str(i))
            expect(caption).to_contain_text(f"Step {i + 1} of")
            heights.add((width, round(run.bounding_box()["height"])))
    assert len(heights) == 2
    run.get_by_label("step").fill("0")
    twice = "(button) => [1, 2].map(() => button.click() ?? button.textContent)"
    assert run.get_by_role("button", name="Play").evaluate(twice) == ["Pause", "Play"]
    run.get_by_label("step").fill("0")
    press(run, "Play")
    expect(caption).to_contain_text(playing.PAST_STEP_2)
    run.get_by_label("go to").select_option(label=CASES["8.2"].title)
    caption.locator("a").first.click()
    expect(page.get_by_role("heading", name="Cutting a chain")).to_be_in_viewport()
    assert page.workers == []


def test_every_case_has_a_recorded_run_and_no_page_sends_the_reader_away():
    html = "".join(path.read_text("utf-8") for path in (ROOT / "_docs/paper").glob("*.html"))
    cases = re.findall('data-cases="(.*?)"', html.replace("&lt;", "<"))
    assert {case for names in cases for case in names.split("|")} == set(CASES)
    assert "Run this cell" not in html and "runs in JupyterLab" not in html
