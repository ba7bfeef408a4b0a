"""How a page looks: its theme, its contrast, its width and its accessibility."""

from tests import ROOT

FAINT_TEXT = """() => {
    const rgba = (text) => [...text.match(/[\\d.]+/g).map(Number), 1].slice(0, 4);
    const over = (top, below, a) => below.map((x, i) => a * top[i] + (1 - a) * x);
    const light = (colour) => colour
        .map((x) => (x /= 255) <= 0.04045 ? x / 12.92 : ((x + 0.055) / 1.055) ** 2.4)
        .reduce((sum, x, i) => sum + x * [0.2126, 0.7152, 0.0722][i], 0.05);
    const faint = new Set();
    for (const element of document.querySelectorAll("body *")) {
        const hasText = [...element.childNodes].some((n) => n.nodeType === 3 && n.data.trim());
        const exempt = element.closest("svg, .katex-mathml, [aria-disabled=true]");
        if (!hasText || exempt || !element.checkVisibility()) continue;
        const styles = [];
        for (let e = element; e; e = e.parentElement) styles.unshift(getComputedStyle(e));
        const ground = styles.map((style) => rgba(style.backgroundColor))
            .reduce((below, top) => over(top, below, top[3]), [255, 255, 255]);
        const ink = rgba(styles.at(-1).color);
        const opacity = styles.reduce((product, style) => product * style.opacity, ink[3]);
        const [a, b] = [light(over(ink, ground, opacity)), light(ground)];
        const ratio = Math.max(a / b, b / a);
        if (ratio < 4.5) faint.add(`${element.tagName}.${element.className} ${ratio.toFixed(1)}`);
    }
    return [...faint];
}"""

SMALL_LABELS = """() => [...document.querySelectorAll("main svg text")]
    .filter((text) => text.checkVisibility() && text.textContent.trim())
    .map((text) => {
        const { a, b } = text.getScreenCTM();
        return [text.textContent, parseFloat(getComputedStyle(text).fontSize) * Math.hypot(a, b)];
    })
    .filter(([, size]) => size < 9.95)"""

VIOLATIONS = """async () => (await axe.run({ resultTypes: ["violations"] })).violations
    .filter((rule) => ["serious", "critical"].includes(rule.impact))
    .map((rule) => [rule.id, rule.nodes.slice(0, 3).map((node) => node.html.slice(0, 200))])"""

SETTLED = """async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const isLoading = (link) => !link.disabled && !link.sheet;
    const isMoving = (x) => x.playState === "running" && !(x instanceof CSSAnimation);
    const isBusy = () => document.fonts.status === "loading"
        || [...document.querySelectorAll("link[rel=stylesheet]")].some(isLoading)
        || document.getAnimations().some(isMoving);
    do {
        await frame();
        await frame();
    } while (isBusy());
}"""


def settle(page):
    """Wait for styles, fonts and transitions, and for scripts to answer a change of size."""
    page.wait_for_function(f"({SETTLED})().then(() => true)")


def faint_text(page):
    """The kinds of visible text whose contrast is below 4.5:1."""
    settle(page)
    return page.evaluate(FAINT_TEXT)


def small_labels(page):
    """The labels of figures that show at under 10 px, with their sizes."""
    return page.evaluate(SMALL_LABELS)


def serious_violations(page):
    """What axe-core finds serious or critical."""
    settle(page)
    page.evaluate((ROOT / "build/axe-core/axe.min.js").read_text("utf-8"))
    return page.evaluate(VIOLATIONS)


def open_folds(page):
    page.locator("details").evaluate_all("(folds) => folds.forEach((fold) => fold.open = true)")


def use_theme(page, theme):
    page.add_style_tag(content="* { transition: none !important }")
    if theme == "dark":
        # By key: the bar slides out of a pointer's reach once the page has scrolled down.
        page.locator(".quarto-color-scheme-toggle").first.press("Enter")
        page.locator(".quarto-dark").wait_for(state="attached")


def fits_a_phone(page):
    page.set_viewport_size({"width": 375, "height": 700})
    settle(page)
    return page.evaluate("document.documentElement.scrollWidth") <= 375
