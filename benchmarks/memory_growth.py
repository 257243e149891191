"""The page's memory over many edits."""

from collections.abc import Iterator

from playwright.sync_api import Page, sync_playwright

from benchmarks.rows import row
from tools.browsers import launch_chromium, open_page
from tools.hosting import hosted
from torsion.site.build import site_files

_EDIT = """async ([from, to]) => {
    const box = document.querySelector("[name=torque]");
    for (let edit = from; edit < to; edit++) {
        box.value = 500 + edit / 7;
        box.dispatchEvent(new Event("input", {bubbles: true}));
        if (edit % 20 === 0) await new Promise(requestAnimationFrame);
    }
}"""


def _memory(page: Page) -> float:
    """Megabytes of the JavaScript heap, the DOM and Python's WebAssembly memory, after collection."""
    tools = page.context.new_cdp_session(page)
    for _ in range(3):
        page.wait_for_timeout(300)
        tools.send("HeapProfiler.collectGarbage")
    heap = tools.send("Runtime.getHeapUsage")
    python = page.evaluate("torsion.pythonBytes()")
    return float(heap["usedSize"] + heap["embedderHeapUsedSize"] + python) / 1e6


def measure() -> Iterator[str]:
    with hosted(site_files()) as host, sync_playwright() as playwright:
        page = open_page(launch_chromium(playwright), host.url)
        page.evaluate(_EDIT, [0, 1000])
        early = _memory(page)
        page.evaluate(_EDIT, [1000, 10_000])
        yield row("Memory after 10,000 edits, against 1,000", _memory(page), early, "MB", 1.1)
