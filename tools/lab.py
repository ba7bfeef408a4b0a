"""A JupyterLab and a web server, for the browser tests and the benchmark of a move."""

import json
import os
import secrets
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Thread

from playwright.sync_api import Page, expect

SETTINGS = {
    "notebook-extension/tracker": {"windowingMode": "none"},
    "apputils-extension/notification": {"fetchNews": "false", "checkForUpdates": False},
}


class _Handler(SimpleHTTPRequestHandler):
    def translate_path(self, path: str) -> str:
        is_ours = path.startswith("/book/")
        return super().translate_path(path.removeprefix("/book") if is_ours else "/nowhere")

    def log_message(self, *_: object) -> None:
        pass


class _Server(ThreadingHTTPServer):
    request_queue_size = 128  # a page asks for many files at once


@contextmanager
def web_server(folder: Path) -> Iterator[str]:
    """Serve a folder below the root, as GitHub Pages does. Gives its address."""
    with _Server(("127.0.0.1", 0), partial(_Handler, directory=str(folder))) as server:
        Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/book/"
        finally:
            server.shutdown()


def _running(home: Path) -> dict[str, str] | None:
    """The details of JupyterLab, once it listens. It writes them a little before that."""
    if not any(home.glob("run/jpserver-*-open.html")):
        return None
    [details] = (json.loads(x.read_text()) for x in home.glob("run/jpserver-*.json"))
    with socket.socket() as probe:
        return None if probe.connect_ex(("127.0.0.1", details["port"])) else details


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
            deadline = time.monotonic() + 120
            while not (details := _running(home)):
                if time.monotonic() > deadline:
                    raise TimeoutError("JupyterLab did not start")
                time.sleep(0.1)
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
