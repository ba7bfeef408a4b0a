"""A cell's saved outputs, as the site shows them."""

import re

from gppm.play.links import page_links
from tools.interactive import live
from tools.staging.markdown import figure, raw, site_markdown, subscripts
from tools.staging.pages import Cell, Page


def typeset(html: str) -> str:
    """Set the notation of a result's table, which is written for a terminal too."""
    html = html.replace("<td>-inf<", "<td>−∞<")
    return re.sub("<(?:p|th)>[^<]*", lambda words: subscripts(words[0]), html)


def show_outputs(cell: Cell, page: Page) -> None:
    """Make every rich output Markdown.

    Quarto would load jQuery for an HTML output, and put an SVG one in an image, which has no
    description and cannot follow the theme.
    """
    for output in cell.get("outputs", []):
        data = {kind: "".join(lines) for kind, lines in output.get("data", {}).items()}
        if html := live(output.get("data", {}), page.top):
            text = raw(html)
            if len(cell.outputs) <= 2:  # the code only makes the widget, and its picture
                cell.source = f"#| echo: false\n{cell.source}"
        elif "application/vnd.jupyter.widget-view+json" in data:
            text = ""  # the output before it stands for it
        elif "image/svg+xml" in data:
            text = figure(data["image/svg+xml"])
        elif "text/html" in data:
            text = raw(page_links(typeset(data["text/html"])))
        elif "text/markdown" in data:
            text = site_markdown(data["text/markdown"], page)
            if text.startswith("#"):  # or Quarto leaves the headings out of the contents
                cell.source = f"#| output: asis\n{cell.source}"
        else:
            continue
        output["data"] = {"text/markdown": text}
