"""Text that JupyterLab shows well, rewritten so that Quarto does."""

import re

from gppm.play.links import page_address, page_links
from tools import ROOT
from tools.staging.names import name_link
from tools.staging.pages import Page

# The pieces of Markdown that are not plain prose, as alternatives of a verbose pattern.
FENCE = r"(?P<fence> ^\ *(?P<ticks>`{3,}) (?s:.*?) ^\ *(?P=ticks)$ )"
LINK = r"""(?P<link> (?P<image>!)?
    (?P<text> (?:\[ (?:`[^`\n]*`|\$[^$\n]*\$|[^\[\]`$\n])* )? \] )
    \( (?P<to> (?:\(\S*?\)|[^()\s])* ) \) )"""
HEADING = r"(?P<heading> ^\#+\ .* )"
CODE = r"(?P<code> `[^`\n]+` )"
MATH = r"(?P<math> (?<!\\) (?: \$\$[^$]+\$\$ | \$[^$\n]+\$ ) )"
FOLD = r"(?P<fold> <details[^>]*>\s*<summary> | </summary> | </details> )"
TAG = r"(?P<tag> </?[a-z][^<>\n]*> )"
SCRIPT = r"(?P<script> (?P<base>[α-ω]|\bN)_ (?:\{(?P<long>[^}]+)\}|(?P<short>[^\W_]+)) )"
ENTRY = re.compile(r"(#+) (gppm\.(?:\w+\.)*)(\w+)")


def pattern(*pieces: str) -> re.Pattern[str]:
    """A pattern that finds any of the pieces. A match's `lastgroup` names the piece."""
    return re.compile("|".join(pieces), re.MULTILINE | re.VERBOSE)


def raw(html: str) -> str:
    """Markdown that passes HTML through untouched."""
    return f"\n\n````{{=html}}\n{html}\n````\n\n"


def figure(svg: str) -> str:
    """A picture set in the page, where the theme reaches it. It scrolls if it must."""
    return raw(f'<div class="gppm-picture">{svg.strip()}</div>')


def subscripts(text: str) -> str:
    """Set the likes of δ_k and N_outer, outside code and maths."""
    return pattern(FENCE, CODE, MATH, SCRIPT).sub(
        lambda m: f"{m['base']}<sub>{m['long'] or m['short']}</sub>" if m["script"] else m[0], text
    )


def site_markdown(text: str, page: Page) -> str:
    """Link pages and names, and leave what stands in a fold, its summary too, as Markdown."""

    def rewrite(match: re.Match[str]) -> str:
        match match.lastgroup:
            case "link" if match["image"] and match["to"].endswith(".svg"):
                return figure((ROOT / "nbs" / page.target(match["to"])).read_text("utf-8"))
            case "link":
                return f"{match['image'] or ''}{match['text']}({page_address(match['to'])})"
            case "tag":
                return page_links(match[0])
            case "heading" if entry := ENTRY.fullmatch(match[0]):
                return entry.expand(r"\1 [\2]{.gppm-owner}\3 {#\2\3 .gppm-entry}")
            case "code":
                return name_link(match[0], page)
            case "fold":
                return raw(match[0])
        return match[0]

    return pattern(FENCE, LINK, HEADING, CODE, MATH, FOLD, TAG).sub(rewrite, subscripts(text))
