"""A JupyterLab of its own, for the browser tests and the benchmark of a move."""

import json
import os
import secrets
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, expect

SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


@contextmanager
def jupyter_lab(home: Path) -> Iterator[str]:
    """Serve `home`/book, trusting no notebook. Gives a notebook's address, with {} for its path."""
    for name, values in SETTINGS.items():
        path = home / "settings/@jupyterlab" / f"{name}.jupyterlab-settings"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(values))
    env = os.environ | {
        "JUPYTER_DATA_DIR": str(home / "data"),
        "JUPYTER_RUNTIME_DIR": str(home / "run"),
        "JUPYTER_TOKEN": secrets.token_hex(16),
        "JUPYTERLAB_SETTINGS_DIR": str(home / "settings"),
        "JUPYTERLAB_WORKSPACES_DIR": str(home / "workspaces"),
    }
    options = "--no-browser --allow-root --ip=127.0.0.1 --expose-app-in-browser --log-level=ERROR"
    offline = "--LabApp.extension_manager=readonly"
    command = [sys.executable, "-m", "jupyterlab", *options.split(), offline]
    with subprocess.Popen(command, cwd=home / "book", env=env) as server:
        try:
            deadline = time.monotonic() + 60
            while not any(home.glob("run/jpserver-*-open.html")):
                if time.monotonic() > deadline:
                    raise TimeoutError("JupyterLab did not start")
                time.sleep(0.1)
            [details] = (json.loads(x.read_text()) for x in home.glob("run/jpserver-*.json"))
            yield f"{details['url']}lab/tree/{{}}?reset&token={details['token']}"
        finally:
            server.terminate()


def visit(page: Page, address: str) -> None:
    """Open a notebook, and wait for its kernel."""
    page.goto(address)
    expect(page.locator(".jp-StatusBar-Widget")).to_contain_text("Idle", timeout=60_000)


def execute(page: Page, command: str) -> None:
    """Run one of JupyterLab's commands, such as "notebook:run-all-cells"."""
    page.evaluate("async (command) => { await jupyterapp.commands.execute(command) }", command)
