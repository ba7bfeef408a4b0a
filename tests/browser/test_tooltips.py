"""A term, a condition and a result show their statements, and lead to them."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.looks import settle
from tools.staging.statements import book

PAGE = "paper/algorithm.html"


@pytest.mark.parametrize("kind", ["term", "condition", "result"])
def test_hovering_shows_the_text_that_the_link_leads_to(page, site, kind):
    page.goto(site + PAGE)
    settle(page)
    page.locator(f"main a.gppm-{kind}:visible").first.hover()
    tooltip = page.get_by_role("tooltip")
    expect(tooltip).to_be_visible()
    shown = tooltip.locator("p").nth(1 if kind == "result" else 0).text_content()
    tooltip.get_by_role("link", name="Read it in").click()
    stated = page.locator("blockquote" if kind == "result" else ":is(p, li):has(:target)")
    expect(stated.filter(has_text=shown).first).to_be_in_viewport()


def test_focus_shows_a_statement_and_escape_hides_it(page, site):
    page.goto(site + PAGE)
    settle(page)
    link = page.locator("main a.gppm-result:visible").first
    link.focus()
    tooltip = page.get_by_role("tooltip")
    expect(tooltip).to_be_visible()
    expect(link).to_have_attribute("aria-describedby", re.compile("."))
    expect(page.locator(f"#{link.get_attribute('aria-describedby')}")).to_be_visible()
    page.keyboard.press("Escape")
    expect(tooltip).to_be_hidden()


def test_one_tap_shows_a_statement_and_a_second_follows_the_link(phone, site):
    phone.goto(site + PAGE)
    settle(phone)
    link = phone.locator("main a.gppm-condition:visible").first
    address = link.evaluate("(a) => a.href")
    link.tap()
    expect(phone.get_by_role("tooltip")).to_be_in_viewport(ratio=1)
    phone.wait_for_function("[...document.links].some((a) => a._tippy?.state.isShown)")
    assert phone.url == site + PAGE
    link.tap()
    expect(phone).to_have_url(address)


def test_the_parts_of_a_result_stay_parts(page, site):
    result = next(x for x in book() if x.kind == "result" and "\n2. " in x.text)
    page.goto(site + result.address)
    assert page.locator(":target > blockquote").first.locator("li").count() >= 2
