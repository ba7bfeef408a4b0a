"""The built site, in a browser."""

import re
from functools import cache
from urllib.parse import unquote, urlparse

import pytest
from nbdev.config import nbpath2html
from playwright.sync_api import expect

from gppm._modidx import d as index
from gppm.solver.tracing import CASES
from tests import ROOT
from tests.browser.looks import faint_text, fits_a_phone, use_theme
from tools import notebooks

SITE = ROOT / "_docs"
PAGES = [nbpath2html(path.relative_to(ROOT / "nbs")).as_posix() for path in notebooks()]

PROSE = """() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("pre, code, .katex, svg, script, style").forEach((e) => e.remove());
    return main.textContent;
}"""
LINKS = """() => [document, ...[...document.querySelectorAll("template")].map((t) => t.content)]
    .flatMap((root) => [...root.querySelectorAll("a[href]")])
    .map((a) => new URL(a.getAttribute("href"), location).href)"""
CLIPPED = """(links) => links.filter((a) => {
    const edge = Math.min(innerWidth, a.closest(".sidebar").getBoundingClientRect().right);
    return a.scrollWidth > a.clientWidth + 1 || a.getBoundingClientRect().right > edge + 1;
}).map((a) => a.textContent)"""


@cache
def ids(name):
    return set(re.findall(r' id="(.*?)"', (SITE / name).read_text(encoding="utf-8")))


def resolves(address):
    """Whether an address, from the top of the site, names a file and an anchor in it."""
    url = urlparse(address)
    name = url.path or "index.html"
    return (SITE / name).is_file() and (not url.fragment or unquote(url.fragment) in ids(name))


@pytest.mark.parametrize("name", PAGES)
def test_page(tab, site, name):
    tab.goto(site + name)
    assert tab.locator(".katex-error").count() == 0
    assert tab.locator(".math:not(:has(.katex))").count() == 0
    assert re.findall(r"\$|\\[a-z(\[]+|:::|\{[=#]\w|\*\*|\]\(|`", tab.evaluate(PROSE)) == []
    assert not re.search(r"^# ?\| *\w", tab.inner_text("main"), re.MULTILINE)
    assert "widget-view" not in tab.content()
    assert tab.locator(".cell-output", has_text="Run this cell").count() == 0
    assert tab.locator("details.code-fold").count() <= 1
    links = {link for link in tab.evaluate(LINKS) if urlparse(link).hostname == "127.0.0.1"}
    assert [link for link in links if not resolves(link.removeprefix(site))] == []
    assert tab.locator("#TOC a").evaluate_all(CLIPPED) == []
    tab.locator("details").evaluate_all("(folds) => folds.forEach((fold) => fold.open = true)")
    assert fits_a_phone(tab)


def test_the_links_in_nbdevs_index_resolve():
    addresses = [address for module in index["syms"].values() for address, _ in module.values()]
    assert len(addresses) > 500
    assert [address for address in addresses if not resolves(address)] == []


@pytest.mark.parametrize("theme", ["light", "dark"])
@pytest.mark.parametrize("name", ["index", "paper/duality", "paper/violations", "guide/api"])
def test_text_has_contrast(page, site, name, theme):
    page.goto(f"{site}{name}.html")
    use_theme(page, theme)
    page.locator("details").evaluate_all("(folds) => folds.forEach((fold) => fold.open = true)")
    assert faint_text(page) == []


def test_a_phones_menu_button_shows_in_the_dark_theme(page, site):
    page.goto(site)
    use_theme(page, "dark")
    assert fits_a_phone(page)
    ink = page.evaluate("getComputedStyle(document.body).color")
    button = page.locator(".quarto-secondary-nav .quarto-btn-toggle")
    expect(button.locator(".bi")).to_have_css("color", ink)
    expect(button).to_have_css("background-image", "none")
    button.click()
    expect(page.locator("#quarto-sidebar").get_by_role("link", name="Tutorial")).to_be_visible()


def test_the_sidebar_opens_with_the_book_and_folds_the_library(page, site):
    page.goto(site)
    links = page.locator("#quarto-sidebar .sidebar-section a[href]:visible")
    folders = [href.split("/")[-2] for href in links.evaluate_all("(x) => x.map((a) => a.href)")]
    assert list(dict.fromkeys(folders)) == ["paper", "guide"]
    expect(links.nth(1)).to_contain_text("§2.1")


def test_maths_and_source_are_in_view(page, site):
    page.goto(site + "paper/search.html")
    assert page.locator(".katex").count() > 20
    expect(page.locator("main")).to_contain_text("class PaperSearch")


def test_a_name_links_to_its_entry(page, site):
    page.goto(site + "guide/development.html")
    page.get_by_role("link", name="Result.certificate").click()
    expect(page).to_have_url(site + "guide/api.html#gppm.Result.certificate")
    assert {"gppm.assignment", "gppm.Assignment"} <= ids("guide/api.html")


def test_search(page, site):
    page.goto(site)
    page.locator("#search-button, input[type=search]").first.click()
    page.keyboard.type("survival lemma")
    page.locator("[class*=search] a[href*='paper/']").first.click()
    expect(page.locator("main")).to_contain_text(re.compile("survival", re.IGNORECASE))


def test_a_recorded_run(page, site):
    page.goto(site + "paper/violations.html")
    run = page.locator('.gppm-run[data-case="7.2"]')
    caption = run.locator(".gppm-frame .gppm-caption")
    run.locator("summary").click()
    for button, text in ("Forward", "Step 2 of"), ("Back", "Step 1 of"), ("Play", "Step 3 of"):
        run.get_by_role("button", name=button).click()
        expect(caption).to_contain_text(text)
    run.get_by_role("button", name="Next use").click()
    expect(caption).to_contain_text(CASES["7.2"].meaning)
    caption.locator("a").first.click()
    expect(page).to_have_url(site + "paper/violations.html#switching-lanes-section-7.2")


def test_every_case_has_a_recorded_run():
    html = "".join(path.read_text(encoding="utf-8") for path in (SITE / "paper").glob("*.html"))
    cases = re.findall('data-cases="(.*?)"', html.replace("&lt;", "<"))
    assert {case for names in cases for case in names.split("|")} == set(CASES)
