"""The browser edition on a plain static server, under a sub-path, in Playwright's hands."""

import ast
import os
from contextlib import contextmanager
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from secrets import token_hex
from threading import Thread
from time import monotonic

import nbformat
import pytest
from lab import CHROMIUM, KERNEL, Lab
from playwright.sync_api import expect, sync_playwright

SITE = os.environ.get("SWLIB_SITE")
PREFIX = "/a-course/workbook/"
PATIENCE = 300_000  # milliseconds
NOTEBOOK = "jupyterapp.shell.currentWidget"
PATH = f"window.jupyterapp && {NOTEBOOK}?.context?.path"

needs_site = pytest.mark.skipif(
    not SITE,
    reason="no site: build one with `run.py browser --solutions`, and set SWLIB_SITE to it",
)

# The page, and its workers, may ask for nothing but the site's own files.
POLICY = "default-src 'self' data: blob: 'unsafe-inline' 'unsafe-eval'; report-uri /refused"

EXECUTE = f"""async code => {{
    const future = {KERNEL}.requestExecute({{code}}), printed = [];
    future.onIOPub = message => printed.push(message.content.text ?? "");
    return [(await future.done).content, printed.join("")];
}}"""


class Files(SimpleHTTPRequestHandler):
    def translate_path(self, path):
        self.directory = str(self.server.folder)
        inside = path.startswith(PREFIX)
        return super().translate_path(path.removeprefix(PREFIX) if inside else "/missing")

    def end_headers(self):
        self.send_header("Content-Security-Policy", POLICY)
        self.send_header("Cache-Control", "no-cache")  # so that a rebuilt site shows at once
        super().end_headers()

    def copyfile(self, source, target):
        self.server.sent.append((self.path, target.write(source.read())))

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        if self.path == "/refused":
            self.server.refused.append(body)
        self.send_error(405)

    def log_message(self, *_):
        pass


class Host(ThreadingHTTPServer):
    """Serves `folder`. It notes the files that it has `sent`, and what the policy has `refused`."""

    request_queue_size = 128

    def __init__(self, folder):
        super().__init__(("127.0.0.1", 0), Files)
        self.folder, self.sent, self.refused = Path(folder), [], []
        self.address = f"http://127.0.0.1:{self.server_port}{PREFIX}"

    def handle_error(self, *_):
        """A page that is left drops its connections."""


class Lite(Lab):
    def wait_until(self, condition):
        deadline = monotonic() + PATIENCE / 1000
        while not condition():
            assert monotonic() < deadline
            self.page.wait_for_timeout(200)

    def is_open(self, name):
        return self.page.evaluate(PATH) == name

    def ready(self):
        self.page.wait_for_function(f"{KERNEL}?.connectionStatus === 'connected'")
        self.ask("0")

    def open(self, name, wait=True):
        """Open a notebook by itself, with a new kernel."""
        self.page.goto("about:blank")
        self.page.goto(f"{self.server.address}lab/index.html?workspace={token_hex(4)}&path={name}")
        self.page.wait_for_function(f"({PATH}) === {name!r}")
        if wait:
            self.ready()

    def stored(self, name):
        """A file's content, as it would next be opened."""
        get = "name => jupyterapp.serviceManager.contents.get(name, {content: true})"
        return self.page.evaluate(get, name)["content"]

    def load(self, name):
        """Put another notebook's cells into the open one. That spares the start of a kernel."""
        self.page.evaluate(f"content => {NOTEBOOK}.model.fromJSON(content)", self.stored(name))
        self.ask("0", after="%reset -f")

    def save(self, name, **model):
        """Put a file into the browser's storage, as an upload does."""
        if self.page.url == "about:blank":
            self.page.goto(f"{self.server.address}lab/index.html")
        self.page.wait_for_function("window.jupyterapp")
        self.page.evaluate("a => jupyterapp.serviceManager.contents.save(...a)", [name, model])

    def write(self, name, *sources):
        cells = [nbformat.v4.new_code_cell(source) for source in sources]
        kernel = {"kernelspec": {"name": "python", "display_name": "Python"}}
        content = nbformat.v4.new_notebook(cells=cells, metadata=kernel)
        self.save(name, type="notebook", format="json", content=content)
        self.open(name)

    def execute(self, code):
        """The kernel's reply to some code, and what it printed."""
        return self.page.evaluate(EXECUTE, code)

    def ask(self, expression, after=""):
        reply, printed = self.execute(f"{after}\nprint(repr({expression}))")
        assert reply["status"] == "ok", "\n".join(reply["traceback"])
        return ast.literal_eval(printed.splitlines()[-1])

    def reveal(self, code):
        """Scroll to the first cell that has this code."""
        cells = self.notebook().cells
        index = next(k for k, c in enumerate(cells) if c.cell_type == "code" and code in c.source)
        self.page.evaluate(f"{NOTEBOOK}.content.scrollToItem({index}, 'center')")

    def megabytes_fetched(self):
        return sum(size for _, size in self.server.sent) / 1e6

    def notebook(self):
        """The open notebook as it now stands."""
        return nbformat.reads(self.page.evaluate(f"{NOTEBOOK}.model.toString()"), 4)


@contextmanager
def jupyterlite(folder=SITE):
    """The site in a browser that has never seen it."""
    with Host(folder) as host, sync_playwright() as playwright:
        Thread(target=host.serve_forever, daemon=True).start()
        try:
            browser = playwright.chromium.launch(executable_path=CHROMIUM)
            page = browser.new_page(viewport={"width": 1400, "height": 1100})
            page.set_default_timeout(PATIENCE)
            expect.set_options(timeout=PATIENCE)
            yield Lite(page, host, folder)
        finally:
            host.shutdown()
