"""Anchors that have moved. nbs/assets/forwarding.js takes the reader on from the old place."""

import tomllib
from functools import cache
from pathlib import Path
from urllib.parse import urljoin

from tools.staging.markdown import raw
from tools.staging.names import entries
from tools.staging.pages import Page


@cache
def moved() -> dict[str, str]:
    """Each old address, and the new one. The API's index stands for all of its entries."""
    table = tomllib.loads(Path(__file__).with_name("moved.toml").read_text("utf-8"))
    listed = {
        f"{page}#{old}": urljoin(page, new) for page in table for old, new in table[page].items()
    }
    return listed | {f"guide/api.html#{name}": new for name, new in entries().items()}


def forwards(page: Page) -> str:
    """A hidden link under each anchor that has left this page."""
    here = f"{page.address}#"
    return raw(
        "".join(
            f'<a id="{old.removeprefix(here)}" class="gppm-moved" href="{page.link(new)}" hidden>'
            "</a>"
            for old, new in moved().items()
            if old.startswith(here)
        )
    )
