"""Chromium, driven through its DevTools protocol with nothing listening in.

Playwright copies every message between page and kernel to its own processes, which would
compete for the processor with the slider that is being timed.
"""

import json
import subprocess
from contextlib import closing, contextmanager
from time import monotonic, sleep
from urllib.request import ProxyHandler, Request, build_opener

from websocket import create_connection

PATIENCE = 120  # seconds
FLAGS = "--headless --no-sandbox --no-first-run --disable-background-networking"
KEY_CODES = {"ArrowLeft": 37, "ArrowRight": 39}


def until(condition):
    deadline = monotonic() + PATIENCE
    while not (value := condition()):
        assert monotonic() < deadline, "waited in vain"
        sleep(0.05)
    return value


class Page:
    def __init__(self, connection):
        self.connection = connection

    def call(self, method, **params):
        self.connection.send(json.dumps({"id": 1, "method": method, "params": params}))
        while "id" not in (reply := json.loads(self.connection.recv())):
            pass
        return reply["result"]

    def js(self, expression):
        """The value of a JavaScript expression, awaited if it is a promise."""
        reply = self.call(
            "Runtime.evaluate", expression=expression, awaitPromise=True, returnByValue=True
        )
        assert "exceptionDetails" not in reply, reply
        return reply["result"].get("value")

    def wait(self, expression):
        until(lambda: self.js(f"Boolean({expression})"))

    def press(self, key):
        for kind in ("rawKeyDown", "keyUp"):
            self.call(
                "Input.dispatchKeyEvent", type=kind, key=key, windowsVirtualKeyCode=KEY_CODES[key]
            )


def local(url, method="GET"):
    """The JSON reply of a server on this machine."""
    with build_opener(ProxyHandler({})).open(Request(url, method=method)) as reply:
        return json.loads(reply.read() or "null")


@contextmanager
def chromium(executable, profile):
    options = [f"--user-data-dir={profile}", "--remote-debugging-port=0", "about:blank"]
    quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
    with subprocess.Popen([executable, *FLAGS.split(), *options], **quiet) as browser:
        try:
            file = profile / "DevToolsActivePort"
            port = until(lambda: file.exists() and file.read_text()).split()[0]
            targets = f"http://127.0.0.1:{port}/json"
            (tab,) = until(lambda: [t for t in local(targets) if t["type"] == "page"])
            address = tab["webSocketDebuggerUrl"]
            options = {"suppress_origin": True, "http_no_proxy": ["127.0.0.1"]}
            with closing(create_connection(address, PATIENCE, **options)) as connection:
                page = Page(connection)
                size = {"width": 1400, "height": 1100, "deviceScaleFactor": 1, "mobile": False}
                page.call("Emulation.setDeviceMetricsOverride", **size)
                page.call("Emulation.setFocusEmulationEnabled", enabled=True)
                yield page
        finally:
            browser.terminate()
