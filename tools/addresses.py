"""Check that the built site's links lead somewhere."""

import re
from collections.abc import Iterator
from functools import cache
from html import unescape
from pathlib import Path
from urllib.parse import unquote, urljoin, urlsplit

LINK = re.compile(r'<(?:a|img|link|script)\b[^>]* (?:href|src)="(.*?)"')
FOLDER = "/book/"  # the site must work below a server's root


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
        for link in sorted(set(map(unescape, LINK.findall(page.read_text("utf-8"))))):
            address = urljoin(FOLDER + name, link)
            is_inside = address.startswith(FOLDER) and resolves(address.removeprefix(FOLDER), site)
            if not is_inside and not urlsplit(link).scheme:
                yield f"{name}: {link}"
