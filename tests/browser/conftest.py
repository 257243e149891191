"""Real Chromium on the built site. Any request to another host, and any script error, fails."""

from contextlib import ExitStack
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

from tests.browser.helpers import go, ready
from tools.browsers import launch_chromium
from tools.hosting import hosted
from torsion.site.build import site_files

SUB_PATH = "some/project/"


@pytest.fixture(scope="session")
def files():
    return {SUB_PATH + name: content for name, content in site_files().items()}


@pytest.fixture(scope="session")
def site(files):
    with hosted(files) as host:
        yield host.url + SUB_PATH


@pytest.fixture
def own_host(files):
    """A host that one test may break or redeploy."""
    with hosted(files) as host:
        host.site = host.url + SUB_PATH
        yield host


@pytest.fixture(scope="session")
def chromium():
    with sync_playwright() as playwright:
        # No name resolves, so even a request that escapes the watch below goes nowhere.
        yield launch_chromium(
            playwright,
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
        )


class Watched:
    def __init__(self, chromium, **options):
        defaults = {
            "viewport": {"width": 1280, "height": 720},
            "locale": "en-US",
            "service_workers": "block",
        }
        self.context = chromium.new_context(**defaults | options)
        self.context.set_default_timeout(30_000)
        self.outside, self.errors = [], []
        self.context.on("request", self._request)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.errors.append(str(error)))
        self.page.on("console", lambda line: line.type == "error" and self.errors.append(line.text))

    def _request(self, request):
        address = urlsplit(request.url)
        if address.scheme.startswith("http") and address.hostname not in ("127.0.0.1", "localhost"):
            self.outside.append(request.url)


@pytest.fixture
def new_page(chromium):
    """Opens pages in fresh profiles. ``errors=True`` where a test breaks the site on purpose."""
    watched = []

    def new_page(*, errors=False, **options):
        watched.append((Watched(chromium, **options), errors))
        stack.callback(watched[-1][0].context.close)
        return watched[-1][0].page

    with ExitStack() as stack:
        yield new_page
    for each, errors_expected in watched:
        assert each.outside == []
        assert errors_expected or each.errors == []


@pytest.fixture(scope="session")
def running(chromium, site):
    watched = Watched(chromium, permissions=["clipboard-read", "clipboard-write"])
    watched.page.goto(site)
    ready(watched.page)
    return watched


@pytest.fixture
def page(running):
    """One running page that tests share, back on its opening example."""
    running.page.set_viewport_size({"width": 1280, "height": 720})
    running.page.emulate_media(color_scheme="light", media="null")
    running.page.evaluate("document.querySelectorAll('dialog').forEach(each => each.close())")
    go(running.page, "#size")
    go(running.page, "#check")
    running.page.evaluate("scrollTo(0, 0)")
    running.errors.clear()
    yield running.page
    assert (running.outside, running.errors) == ([], [])
