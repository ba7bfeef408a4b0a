"""The built site, in a browser."""

import re
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread
from urllib.parse import unquote, urldefrag, urlparse

import pytest
from playwright.sync_api import expect

from gppm.solver.tracing import CASES
from tests import ROOT
from tools import notebooks

SITE = ROOT / "_docs"
PAGES = [path.relative_to(ROOT / "nbs").with_suffix(".html").as_posix() for path in notebooks()]

PROSE = """() => {
    const main = document.querySelector("main").cloneNode(true);
    main.querySelectorAll("pre, code, .katex, svg, script, style").forEach((e) => e.remove());
    return main.textContent;
}"""
LINKS = """() => [document, ...[...document.querySelectorAll("template")].map((t) => t.content)]
    .flatMap((root) => [...root.querySelectorAll("a[href]")])
    .map((a) => new URL(a.getAttribute("href"), location).href)"""


@pytest.fixture(scope="module")
def site():
    with ThreadingHTTPServer(
        ("127.0.0.1", 0), partial(SimpleHTTPRequestHandler, directory=SITE)
    ) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/"
        server.shutdown()


@pytest.fixture
def page(browser, site):
    """A page that fails the test on any console error, or any request but KaTeX's to elsewhere."""
    errors = []

    def elsewhere(route):
        if match := re.search(r"/katex@[^/]+/dist/(.+)", route.request.url):
            return route.fulfill(path=ROOT / "build/katex" / match[1])
        errors.append(route.request.url)
        route.abort()

    page = browser.new_page()
    page.route(lambda url: not url.startswith(site), elsewhere)
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(error))
    yield page
    page.close()
    assert errors == []


@pytest.mark.parametrize("name", PAGES)
def test_page(page, site, name):
    page.goto(site + name)
    assert page.locator(".katex-error").count() == 0
    assert page.locator(".math:not(:has(.katex))").count() == 0
    assert re.findall(r"\$|\\[a-z(\[]+|:::|\{=html\}|\*\*|\]\(", page.evaluate(PROSE)) == []
    assert not re.search(r"^# ?\| *\w", page.inner_text("main"), re.MULTILINE)
    assert "widget-view" not in page.content()
    assert not re.search(
        r"^(Editor|Stepper|Sandbox)\(children", page.inner_text("main"), re.MULTILINE
    )
    for link in {link for link in page.evaluate(LINKS) if link.startswith(site)}:
        url, anchor = urldefrag(link)
        target = SITE / (urlparse(url).path.lstrip("/") or "index.html")
        assert target.is_file(), link
        assert not anchor or f'id="{unquote(anchor)}"' in target.read_text(encoding="utf-8"), link
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") <= 375


def test_maths_and_source_are_in_view(page, site):
    page.goto(site + "paper/06_propagation.html")
    assert page.locator(".katex").count() > 50
    expect(page.locator("main")).to_contain_text("def front_propagate(")


def test_search(page, site):
    page.goto(site)
    page.locator("#search-button, input[type=search]").first.click()
    page.keyboard.type("survival lemma")
    page.locator("[class*=search] a[href*='06_propagation']").first.click()
    expect(page).to_have_url(re.compile("06_propagation"))


def test_a_recorded_run(page, site):
    page.goto(site + "paper/11_violations.html")
    run = page.locator('.gppm-run[data-case="7.2"]')
    caption, figure = run.locator(".gppm-frame .gppm-caption"), run.locator(".gppm-frame svg").first
    run.locator("summary").click()
    for button, text in ("Forward", "Step 2 of"), ("Back", "Step 1 of"), ("Play", "Step 3 of"):
        run.get_by_role("button", name=button).click()
        expect(caption).to_contain_text(text)
    run.get_by_role("button", name="Next use").click()
    expect(figure).to_contain_text("After 7.2")
    with page.expect_popup() as opened:
        caption.locator("a").click()
    assert opened.value.url.endswith("11_violations.html#the-other-inner-path")


def test_every_case_has_a_recorded_run():
    html = "".join(path.read_text(encoding="utf-8") for path in (SITE / "paper").glob("*.html"))
    recorded = {
        case for cases in re.findall('data-cases="(.*?)"', html) for case in cases.split("|")
    }
    assert recorded == set(CASES)
