"""The page that solves the reader's own matrix, in Pyodide."""

import json
import re

import pytest
from playwright.sync_api import expect

import gppm
from gppm.solver.tracing import CASES
from tests.browser.looks import faint_text, fits_a_phone, use_theme

BOXES = "entry a11", "entry a12", "entry a21", "entry a22", "degree"


def box(page, row, col, name):
    return page.get_by_label(f"block ({row}, {col}), {name}")


def solve(page):
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("#gppm-playground [role=status]")).to_contain_text("Solved")


def sequence(page):
    return page.locator(".gppm-answer tbody td:nth-child(2)")


def download(page, name, folder):
    with page.expect_download() as started:
        page.get_by_role("link", name=f"Download the {name}").press("Enter")
    started.value.save_as(path := folder / started.value.suggested_filename)
    return path


def test_typing_solving_stepping_and_downloading(page, site, tmp_path, cli):
    huge = 2**64 + 1  # JavaScript would round it
    blocks = {
        (0, 0): ([[huge, "-3/7"], ["0.25", 2]], 11),
        (0, 1): ([[2, 4], [3, 6]], 13),
        (0, 2): ([[0, 5], [0, 0]], -2),
        (1, 0): ([[1, 0], [7, 0]], 17),
        (1, 1): ([[9, 8], [7, 6]], 6),
        (1, 2): ([[1, -1], [-1, 1]], 19),
    }
    A = gppm.PartitionedMatrix.from_blocks(blocks)
    deltas, steps = [str(delta) for delta in gppm.solve(A).deltas], gppm.trace(A)
    requests = []
    page.context.on("request", lambda request: requests.append(request.url))
    page.goto(site + "guide/try.html")
    page.get_by_label("columns").select_option("3")
    box(page, 0, 0, BOXES[0]).focus()
    for (top, bottom), degree in blocks.values():
        for value in *top, *bottom, degree:
            page.keyboard.press("ControlOrMeta+a")
            page.keyboard.type(str(value))
            page.keyboard.press("Tab")
    assert not any("pyodide" in url for url in requests)
    page.keyboard.press("Enter")
    expect(page.locator("#gppm-playground [role=status]")).to_contain_text("Loading")
    expect(sequence(page)).to_have_text(deltas)
    assert any("pyodide" in url for url in requests)

    for i, step in enumerate(steps):
        expect(page.locator(".gppm-caption")).to_contain_text(f"Step {i + 1} of {len(steps)}")
        expect(page.locator(".gppm-caption")).to_contain_text(step.caption)
        assert step.uses(page.get_by_label("case", exact=True).input_value())
        page.get_by_role("button", name="Forward").press("Enter")

    instance, proofs = (download(page, name, tmp_path) for name in ("instance", "certificates"))
    assert json.loads(instance.read_text()) == A.to_dict()
    assert cli("verify", instance, proofs)[0] == 0

    for theme in "light", "dark":
        use_theme(page, theme)
        assert faint_text(page) == []
    assert fits_a_phone(page)

    page.reload()
    expect(box(page, 0, 0, BOXES[0])).to_have_value(str(huge))
    solve(page)
    expect(sequence(page)).to_have_text(deltas)
    expect(page.locator(".gppm-caption")).to_contain_text(f"Step {len(steps)} of")


def test_a_bad_entry_gives_a_message_and_keeps_the_matrix(page, site):
    page.goto(site + "guide/try.html")
    solve(page)
    address, entry = page.url, box(page, 0, 0, "entry a22")
    alert = page.locator("#gppm-playground [role=alert]")
    for text, message in [
        ("1+1", "'1+1' is not"),
        ("<b>2</b>", "'<b>2</b>' is not"),
        ("1e999", "limit of 30 digits"),
        ("1" * 31, "the limit is 30 characters"),
    ]:
        entry.fill(text)
        expect(alert).to_contain_text(message)
        expect(alert).to_contain_text("block (0, 0), entry a22")
        expect(entry).to_have_attribute("aria-invalid", "true")
        expect(sequence(page)).to_have_text(["0", "5", "9", "12", "14"])
        assert page.url == address and entry.input_value() == text
    entry.fill("2")
    expect(sequence(page).nth(2)).to_have_text("10")
    expect(alert).to_be_empty()


@pytest.mark.parametrize(
    ("query", "message"),
    [
        ("&".join(["row=1,0,0,1:0"] * 7), "7×1 blocks, and the limit is 6×6"),
        (f"row={'9' * 31},0,0,1:0", "limit of 30 characters"),
        ("row=1,0,0,1:0;1,2,3", "block (0, 1) is not written as"),
    ],
)
def test_a_bad_address_is_refused_at_once(page, site, query, message):
    page.goto(f"{site}guide/try.html?{query}")
    expect(page.locator("#gppm-playground [role=alert]")).to_contain_text(message)
    expect(box(page, 0, 0, "degree")).to_have_value("5")
    assert page.workers == []


def test_a_recorded_run_links_to_its_own_instance(page, site, tmp_path):
    page.goto(site + "paper/violations.html")
    run = page.locator('.gppm-run[data-case="7.2"]')
    run.locator("summary").click()
    run.get_by_role("link", name="run it yourself").click()
    solve(page)
    expect(page.locator(".gppm-caption")).to_contain_text(CASES["7.2"].meaning)
    assert gppm.load(download(page, "instance", tmp_path)) == gppm.examples.case_example("7.2")
    page.get_by_label("example").select_option(label=CASES["8.1"].title)
    expect(page.locator(".gppm-caption")).to_contain_text(CASES["8.1"].meaning)


def test_a_widgets_note_links_to_the_page(page, site):
    page.goto(site + "paper/duality.html")
    page.locator(".callout a[href*='try.html?row=']").first.click()
    expect(box(page, 0, 0, "degree")).to_have_value("5")


@pytest.mark.parametrize("missing", ["pyodide.mjs", "pyodide.asm.wasm", "stdlib.zip", "gppm.zip"])
def test_it_says_so_when_python_cannot_load(page, site, errors, missing):
    page.context.route(pattern := re.compile(f"{missing}$"), lambda route: route.abort())
    page.goto(site + "guide/try.html?row=1,0,0,1:3")
    page.get_by_role("button", name="Solve").click()
    expect(page.locator("#gppm-playground [role=alert]")).to_contain_text("could not be loaded")
    errors.clear()
    if missing == "pyodide.mjs":  # once is enough to show that a second try can work
        page.context.unroute(pattern)
        solve(page)
        expect(sequence(page)).to_have_text(["0", "3", "6"])
