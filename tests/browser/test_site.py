"""The built site, in a browser: every page, its looks, and the ways around it."""

import json
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from gppm._modidx import d as index
from tests import ROOT
from tests.browser.looks import (
    faint_text,
    fits_a_phone,
    open_folds,
    serious_violations,
    settle,
    small_labels,
    use_theme,
)
from tools import notebooks
from tools.addresses import dead_links, resolves
from tools.staging.pages import Page

SITE = ROOT / "_docs"
PAGES = [Page(path.relative_to(ROOT / "nbs")).address for path in notebooks()]
BAD_MATHS = ".katex-error, [mathcolor='#cc0000'], [data-tex]:not(:has(.katex))"
RAW = r"\$|\\[a-z(\[]+|:::|\{[=#.]\w|\*\*|\]\(|`|[α-ω]_|\bN_|-inf(?![a-z])"

PROSE = """() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("template[id^=statement]").forEach((t) => t.replaceWith(t.content));
    main.querySelectorAll("pre, code, .katex, script, style").forEach((e) => e.remove());
    return main.textContent;
}"""
CLIPPED = """(links) => links.filter((a) => {
    const edge = Math.min(innerWidth, a.closest(".sidebar").getBoundingClientRect().right);
    return a.scrollWidth > a.clientWidth + 1 || a.getBoundingClientRect().right > edge + 1;
}).map((a) => a.textContent)"""


@pytest.mark.parametrize("name", PAGES)
def test_page(tab, site, name):
    tab.goto(site + name)
    assert tab.locator(BAD_MATHS).all_text_contents() == []
    assert re.findall(f".{{0,20}}(?:{RAW}).{{0,20}}", tab.evaluate(PROSE)) == []
    assert not re.search(r"^# ?\| *\w", tab.inner_text("main"), re.MULTILINE)
    assert "widget-view" not in tab.content()
    assert tab.locator(".cell-output", has_text="Run this cell").count() == 0
    assert tab.locator(".gppm-source details").count() == 0
    assert tab.locator("#quarto-sidebar a.active").count() == (name != "index.html")
    assert tab.locator("#TOC a").evaluate_all(CLIPPED) == []
    open_folds(tab)
    assert fits_a_phone(tab)
    assert small_labels(tab) == []


def test_no_link_leads_nowhere():
    assert list(dead_links(SITE)) == []


def test_the_links_in_nbdevs_index_resolve():
    addresses = [address for module in index["syms"].values() for address, _ in module.values()]
    assert len(addresses) > 500
    assert [address for address in addresses if not resolves(address, SITE)] == []


def test_every_released_address_resolves():
    addresses = Path(__file__).with_name("released-addresses.txt").read_text("utf-8").split()
    assert [address for address in addresses if not resolves(address, SITE)] == []


def test_an_entrys_old_address_leads_to_the_entry(page, site):
    page.goto(site + "guide/api.html#gppm.Result.certificate", wait_until="commit")
    expect(page).to_have_url(site + "guide/api/results.html#gppm.Result.certificate")
    expect(page.get_by_role("heading", name="gppm.Result.certificate").last).to_be_in_viewport()


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", ["index", "paper/violations", "guide/try"])
def test_axe_finds_nothing_serious(page, site, name, theme):
    page.emulate_media(color_scheme=theme)
    page.goto(f"{site}{name}.html")
    open_folds(page)
    assert serious_violations(page) == []


def test_axe_finds_nothing_serious_on_a_phone(phone, site):
    phone.goto(site + "paper/duality.html")
    assert serious_violations(phone) == []


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", ["paper/duality", "guide/api/results"])
def test_text_has_contrast(page, site, name, theme):
    page.goto(f"{site}{name}.html")
    use_theme(page, theme)
    open_folds(page)
    assert faint_text(page) == []


def test_page_and_figures_follow_the_systems_theme(page, site):
    def lightness():
        settle(page)
        colours = page.evaluate("""() => [
            getComputedStyle(document.body).backgroundColor,
            getComputedStyle(document.querySelector(".gppm-picture svg > rect")).fill,
        ]""")
        return [int(re.findall(r"\d+", colour)[1]) for colour in colours]

    page.emulate_media(color_scheme="dark")
    page.goto(site + "paper/paths.html")
    assert max(lightness()) < 60
    page.emulate_media(color_scheme="light")
    page.wait_for_function("getComputedStyle(document.documentElement).colorScheme == 'light'")
    assert min(lightness()) > 230


def test_the_chapters_are_numbered_in_reading_order(phone, site):
    phone.goto(site + "paper/matching.html")
    expect(phone.locator("main .subtitle")).to_contain_text("§2.1")
    phone.locator(".quarto-secondary-nav .quarto-btn-toggle").tap()
    numbers = phone.locator("#quarto-sidebar .gppm-number")
    chapters = sum(name.startswith("paper/") for name in PAGES) - 1  # the tour has no number
    expect(numbers).to_have_text([str(n + 1) for n in range(chapters)])
    expect(numbers.first).to_be_visible()


def test_the_algorithm_is_open_and_a_check_is_folded(page, site):
    page.goto(site + "paper/search.html")
    expect(page.locator(".gppm-source pre", has_text="class PaperSearch")).to_be_visible()
    check = page.locator(".gppm-check").first
    expect(check.locator("pre.sourceCode")).to_be_hidden()
    check.get_by_text(re.compile("^Check ")).click(position={"x": 5, "y": 5})
    expect(check.locator("pre.sourceCode")).to_be_visible()


def test_search(page, site):
    page.goto(site)
    page.locator("#quarto-search button").click()
    page.locator("input[type=search]:focus").fill("survival lemma")
    page.locator("[class*=search] a[href*='paper/']").first.click()
    expect(page.locator("main")).to_contain_text(re.compile("survival", re.IGNORECASE))


def test_search_holds_formulas_as_plain_text():
    found = json.loads((SITE / "search.json").read_text("utf-8"))
    text = " ".join(x["section"] + x["text"] for x in found if x["href"].startswith("paper/"))
    assert "δₖ" in text and re.findall(r"\\(?:delta|alpha|beta|theta|ge|ne|in)\b", text) == []
