"""A cell's saved outputs, as the site shows them."""

from gppm.playground import page_links
from tools.interactive import playground_form, recorded_run, widget_note
from tools.staging.markdown import figure, raw, site_markdown
from tools.staging.pages import Cell, Page


def replace_widgets(cell: Cell, page: Page) -> bool:
    """A widget needs a kernel, so the site shows a recorded run, a note or a form in its place."""
    directives = cell.get("directives_", {})
    if "recorded" in directives:
        cell.source = raw(recorded_run(directives["recorded"], page.top))
    elif "widget" in directives:
        cell.source = widget_note(directives["widget"], directives.get("instance"), page.top)
    elif "playground" in directives:
        cell.source = raw(playground_form(page.top))
    else:
        return False
    cell.cell_type = "markdown"
    del cell["outputs"], cell["execution_count"]
    return True


def show_outputs(cell: Cell, page: Page) -> None:
    """Make every rich output Markdown.

    Quarto would load jQuery for an HTML output, and put an SVG one in an image, which has no
    description and cannot follow the theme.
    """
    for output in cell.get("outputs", []):
        data = {kind: "".join(lines) for kind, lines in output.get("data", {}).items()}
        if "image/svg+xml" in data:
            text = figure(data["image/svg+xml"])
        elif "text/html" in data:
            text = raw(page_links(data["text/html"]))
        elif "text/markdown" in data:
            text = site_markdown(data["text/markdown"], page)
            if text.startswith("#"):  # or Quarto leaves the headings out of the contents
                cell.source = f"#| output: asis\n{cell.source}"
        else:
            continue
        output["data"] = {"text/markdown": text}
