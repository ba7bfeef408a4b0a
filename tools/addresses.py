"""Check that the built site's links lead somewhere."""

import re
from collections.abc import Iterator
from functools import cache
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit


@cache
def anchors(page: Path) -> set[str]:
    return set(map(unescape, re.findall(r' id="(.*?)"', page.read_text("utf-8"))))


def resolves(address: str, site: Path) -> bool:
    """Whether an address, from the top of the site, names a file and an anchor in it."""
    url = urlsplit(address)
    file = site / unquote(url.path)
    file = file / "index.html" if file.is_dir() else file
    return file.is_file() and (not url.fragment or unquote(url.fragment) in anchors(file))


def dead_links(site: Path) -> Iterator[str]:
    """Each link within the site that leads nowhere, after the name of its page."""
    for page in sorted(site.rglob("*.html")):
        name = page.relative_to(site).as_posix()
        found = re.findall(
            r'<(?:a|img|link|script)\b[^>]* (?:href|src)="(.*?)"', page.read_text("utf-8")
        )
        for link in sorted(set(map(unescape, found))):
            if not urlsplit(link).scheme and not resolves(urljoin(name, link), site):
                yield f"{name}: {link}"
