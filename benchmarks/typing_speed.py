"""From a real key press to the paint that shows it, and memory over many edits."""

import random
from collections.abc import Iterator
from statistics import quantiles

from playwright.sync_api import Browser, Page, sync_playwright

from benchmarks.rows import row
from tools.browsers import launch_chromium
from tools.hosting import hosted
from torsion.site.build import site_files

ROUNDS, KEYS_A_ROUND = 6, 60
_PLAIN_PAGE = b"""<!doctype html><html data-state="ready"><meta charset="utf-8">
<input name="torque" value="1000"><output></output><script>
const box = document.querySelector("input");
box.oninput = () => {
  document.querySelector("output").value = (16 * box.value / (Math.PI * 0.05 ** 3) / 1e6).toFixed(2);
};
</script>"""
# A message posted in an animation frame arrives once that frame is painted.
_STOPWATCH = """window.delays = [];
let pressed;
addEventListener("keydown", event => pressed = event.timeStamp, true);
addEventListener("input", () => {
    const start = pressed, channel = new MessageChannel();
    channel.port1.onmessage = () => delays.push(performance.now() - start);
    requestAnimationFrame(() => channel.port2.postMessage(0));
}, true);"""
# An idle browser paints the moment a key arrives. With this it keeps to a display's beat.
_STEADY_FRAMES = "(function tick() { requestAnimationFrame(tick); })()"
_EDIT = """async ([from, to]) => {
    const box = document.querySelector("[name=torque]");
    for (let edit = from; edit < to; edit++) {
        box.value = 500 + edit / 7;
        box.dispatchEvent(new Event("input", {bubbles: true}));
        if (edit % 20 === 0) await new Promise(requestAnimationFrame);
    }
}"""


def open_page(browser: Browser, address: str) -> Page:
    page = browser.new_context(service_workers="block").new_page()
    page.goto(address)
    page.wait_for_selector("html[data-state=ready]:not([data-busy])", state="attached")
    return page


def _type(page: Page, pauses: random.Random) -> None:
    page.bring_to_front()
    page.focus("[name=torque]")
    page.keyboard.press("End")
    for _ in range(KEYS_A_ROUND // 2):
        for key in ("Backspace", str(pauses.randrange(10))):
            page.keyboard.press(key)
            page.wait_for_timeout(pauses.uniform(40, 90))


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
    with (
        hosted(site_files() | {"plain.html": _PLAIN_PAGE}) as host,
        sync_playwright() as playwright,
    ):
        browser = launch_chromium(playwright)
        pages = [open_page(browser, host.url + name) for name in ("", "plain.html")]
        pauses = random.Random(1)
        for page in pages:
            page.evaluate(_STOPWATCH)
        for pacing in ("frames on demand", "frames at 60 Hz"):
            for _ in range(ROUNDS):
                for page in pages:
                    _type(page, pauses)
            ours, plain = (quantiles(page.evaluate("delays.splice(0)"), n=20)[18] for page in pages)
            yield row(
                f"Keystroke to painted result and chart, p95, {pacing}", ours, plain, "ms", 1.2
            )
            for page in pages:
                page.evaluate(_STEADY_FRAMES)
        for page in pages:
            page.close()
        page = open_page(browser, host.url)
        page.evaluate(_EDIT, [0, 1000])
        early = _memory(page)
        page.evaluate(_EDIT, [1000, 10_000])
        yield row("Memory after 10,000 edits, against 1,000", _memory(page), early, "MB", 1.1)
