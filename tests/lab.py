"""JupyterLab on loopback, opened in Chromium, for the browser test and the latency benchmark."""

import os
import secrets
import shutil
import socket
import subprocess
import sys
import time
from collections import namedtuple
from contextlib import contextmanager, suppress

from playwright.sync_api import expect, sync_playwright

CHROMIUM = (
    os.environ.get("SWLIB_CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
)
PATIENCE = 120_000  # milliseconds
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"

Server = namedtuple("Server", "address token pid")


class Lab:
    def __init__(self, page, address, token):
        self.page, self.address, self.token = page, address, token

    def open(self, name):
        """Open a notebook by itself, with a new kernel."""
        sessions = f"{self.address}/api/sessions"
        self.page.goto("about:blank")
        for session in self.page.request.get(f"{sessions}?token={self.token}").json():
            self.page.request.delete(f"{sessions}/{session['id']}?token={self.token}")
        self.page.goto(
            f"{self.address}/lab/workspaces/{secrets.token_hex(4)}/tree/{name}?token={self.token}"
        )
        self.page.wait_for_function(f"{KERNEL}?.status === 'idle'")

    def run_all(self):
        self.page.evaluate("void window.jupyterapp.commands.execute('notebook:run-all-cells')")

    def slider(self, label):
        return self.page.locator(".widget-slider", has_text=label).locator(".noUi-handle").first

    @property
    def picture(self):
        return self.page.locator("img.widget-image").first

    @property
    def readout(self):
        return self.page.locator(".widget-html-content").first


def setting(folder, name, text):
    file = folder / "settings/@jupyterlab" / f"{name}.jupyterlab-settings"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text)


@contextmanager
def serve(folder, **environment):
    """Run `swlib lab` in `folder`, with none of the user's own settings."""
    offline = '{"fetchNews": "false", "checkForUpdates": false}'
    setting(folder, "apputils-extension/notification", offline)
    for name in ("JUPYTERLAB_WORKSPACES_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR"):
        environment[name] = str(folder / name.lower())
    environment["JUPYTERLAB_SETTINGS_DIR"] = str(folder / "settings")
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port, token = probe.getsockname()[1], secrets.token_hex()
    command = [sys.executable, "-m", "swlib", "lab", folder / "mon cahier d'été", "--solutions"]
    command += [
        "--no-browser",
        "--ip=127.0.0.1",
        f"--port={port}",
        f"--IdentityProvider.token={token}",
    ]
    command += ["--expose-app-in-browser", "--LabApp.extension_manager=readonly"]
    with open(folder / "server.log", "w") as log:
        server = subprocess.Popen(command, env=os.environ | environment, stdout=log, stderr=log)
    try:
        for _ in range(600):
            assert server.poll() is None, (folder / "server.log").read_text()
            with suppress(OSError), socket.create_connection(("127.0.0.1", port)):
                break
            time.sleep(0.2)
        yield Server(f"http://127.0.0.1:{port}", token, server.pid)
    finally:
        server.terminate()
        server.wait(60)


@contextmanager
def jupyterlab(folder):
    """`swlib lab` in Playwright's hands, drawing the cells that are off screen too."""
    setting(folder, "notebook-extension/tracker", '{"windowingMode": "none"}')
    with serve(folder) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=CHROMIUM)
        page = browser.new_page(viewport={"width": 1400, "height": 1100})
        page.set_default_timeout(PATIENCE)
        expect.set_options(timeout=PATIENCE)
        yield Lab(page, server.address, server.token)
