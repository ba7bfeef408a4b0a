import re
import shutil
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests import ROOT
from tools.lab import web_server

PATIENCE = 60_000  # in milliseconds
expect.set_options(timeout=PATIENCE)

CDN = re.compile(r"https://cdn\.jsdelivr\.net/npm/(katex|pyodide)@([\d.]+)/(?:dist/)?(.+)")


@pytest.fixture(scope="session")
def browser():
    chromium = shutil.which("chromium") or shutil.which("chromium-browser")
    assert chromium, "the browser tests need chromium on the path"
    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        yield playwright.chromium.launch(executable_path=chromium, args=quiet)


@pytest.fixture(scope="session")
def site():
    """The address of the built site."""
    with web_server(ROOT / "_docs") as address:
        yield address


@contextmanager
def watched_page(browser, site, errors, **device):
    """A page that notes in `errors` any console error, and any request that leaves the site.

    KaTeX and Pyodide are answered from npm's copies, which must be of the version asked for.
    """
    makefile = (ROOT / "Makefile").read_text(encoding="utf-8")

    def elsewhere(route):
        match = CDN.fullmatch(route.request.url)
        if match and f"{match[1]}@{match[2]}" in makefile:
            path = ROOT / "build" / match[1] / match[3]
            return route.fulfill(path=path, headers={"access-control-allow-origin": "*"})
        errors.append(route.request.url)
        route.abort()

    with browser.new_context(**device) as context:
        context.set_default_timeout(PATIENCE)
        context.route(re.compile(f"^(?!{re.escape(site)}|blob:)"), elsewhere)
        page = context.new_page()
        page.on("console", lambda message: message.type == "error" and errors.append(message.text))
        page.on("pageerror", lambda error: errors.append(error))
        yield page


@pytest.fixture
def errors():
    """What went wrong in the browser. A test that expects errors clears them."""
    found = []
    yield found
    assert found == []


@pytest.fixture
def page(browser, site, errors):
    """A page of a new visitor, which fails the test on any error."""
    with watched_page(browser, site, errors) as page:
        yield page


@pytest.fixture
def phone(browser, site, errors):
    """Like `page`, on a small screen that is touched."""
    screen = {"width": 375, "height": 700}
    with watched_page(browser, site, errors, viewport=screen, has_touch=True) as page:
        yield page


@pytest.fixture(scope="module")
def shared_page(browser, site):
    with watched_page(browser, site, errors := []) as page:
        yield page, errors


@pytest.fixture
def tab(shared_page):
    """Like `page`, but kept from test to test, which is quicker for those that only read."""
    page, errors = shared_page
    errors.clear()
    yield page
    page.goto("about:blank")
    page.set_viewport_size({"width": 1280, "height": 720})
    assert errors == []
