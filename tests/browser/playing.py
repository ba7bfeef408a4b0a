"""The cancellation puzzle, won as a reader wins it, in either host."""

import re

from playwright.sync_api import expect

from tests.browser.looks import settle

WON = "You have proved that δ2 = 9"
# A run that plays by itself shows each step only for a moment.
PAST_STEP_2 = re.compile(r"Step (?![12] of)\d+ of")


def needle(board):
    return board.get_by_role("slider", name="line of α0′")


def entry(board):
    return board.get_by_role("button", name="entry α1 β1,")


def minus(board):
    return board.get_by_role("spinbutton", name="price of α0′").locator("g").first


def arc(board):
    """Points from the needle's upper end to near the kernel (1, −1), on its left."""
    settle(board.page)
    needle(board).evaluate(
        "(needle) => needle.scrollIntoView({block: 'center', behavior: 'instant'})"
    )
    settle(board.page)
    box = needle(board).bounding_box()
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    return [(x - dx, y - dy) for dx, dy in [(0, 26), (7, 25), (12, 23), (17, 20)]]


def win_by_dragging(board):
    mouse, (start, *rest) = board.page.mouse, arc(board)
    mouse.move(*start)
    mouse.down()
    for point in rest:
        mouse.move(*point)
    expect(needle(board)).to_have_attribute("aria-valuetext", "(1,−1)")  # before it is let go
    mouse.up()
    expect(board.get_by_role("button", name="entry α0′ β0′, zero")).to_be_attached()
    entry(board).click()
    expect(entry(board)).to_have_attribute("aria-pressed", "true")
    minus(board).click()
    expect(board).to_contain_text(WON)


def win_by_keyboard(board):
    """No key waits for the reply to the one before."""
    needle(board).focus()
    to_the_entries, to_the_price = ["Tab"] * 7, ["Tab"] * 3
    ringing = ["ArrowDown"] * 2 + ["ArrowRight"] * 2 + ["Enter"]
    for key in "ArrowUp", *to_the_entries, *ringing, *to_the_price, "ArrowDown":
        board.page.keyboard.press(key)
    expect(board).to_contain_text(WON)
    expect(board.get_by_role("spinbutton", name="price of α0′")).to_be_focused()


def win_by_touch(board):
    screen, (start, *rest) = board.page.context.new_cdp_session(board.page), arc(board)
    scrolled = board.page.evaluate("scrollY")
    for kind, points in ("Start", [start]), *(("Move", [x]) for x in rest), ("End", []):
        touches = [{"x": x, "y": y} for x, y in points]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": touches})
    expect(needle(board)).to_have_attribute("aria-valuetext", "(1,−1)")
    assert board.page.evaluate("scrollY") == scrolled
    entry(board).tap()
    expect(entry(board)).to_have_attribute("aria-pressed", "true")
    minus(board).tap()
    expect(board).to_contain_text(WON)
