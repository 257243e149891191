"""Cold starts of the built site beside a stock PyScript page, each in a new browser."""

from collections.abc import Iterator
from statistics import median

from playwright.sync_api import Playwright, sync_playwright

from benchmarks.baselines import baseline_files
from benchmarks.rows import row
from tools.browsers import launch_chromium
from tools.hosting import Host, gzipped, hosted
from torsion.site.build import site_files

RUNS = 7
_CLOCK = """window.readyAt = new Promise(done => new MutationObserver(() => {
    if (document.documentElement?.dataset.state === "ready") done(performance.now());
}).observe(document, {attributes: true, subtree: true, attributeFilter: ["data-state"]}))"""
# The largest paint before Python runs is the headline number, not merely the page's header.
_RESULT_PAINTED = """new Promise(done => new PerformanceObserver(list => {
    const paints = list.getEntries().filter(paint => paint.element?.closest("#summary"));
    done(paints[0].startTime);
}).observe({type: "element", buffered: true}))"""


def _cold_start(playwright: Playwright, host: Host, *, paints: bool) -> tuple[float, float, float]:
    """Milliseconds to ready, gzipped megabytes to ready, milliseconds to the first result."""
    browser = launch_chromium(playwright)
    page = browser.new_context(service_workers="block").new_page()
    page.add_init_script(_CLOCK)
    page.wait_for_timeout(700)  # the browser's own start is not ours
    host.asked.clear()
    page.goto(host.url)
    ready = page.evaluate("readyAt")
    size = sum(len(gzipped(host.files[name])) for name in host.asked if name in host.files)
    painted = page.evaluate(_RESULT_PAINTED) if paints else ready
    browser.close()
    return ready, size / 1e6, painted


def measure() -> Iterator[str]:
    files = site_files()
    # Marks the headline for the browser's Element Timing.
    marked = b'<dd elementtiming="result"><output data-result="max_shear_stress"'
    files["index.html"] = files["index.html"].replace(
        b'<dd><output data-result="max_shear_stress"', marked
    )
    with (
        hosted(files, compress=True) as ours,
        hosted(baseline_files(), compress=True) as stock,
        sync_playwright() as playwright,
    ):
        for content in (*ours.files.values(), *stock.files.values()):
            gzipped(content)
        runs = [
            (
                *_cold_start(playwright, ours, paints=True),
                *_cold_start(playwright, stock, paints=False),
            )
            for _ in range(RUNS)
        ]
    ready, size, painted, stock_ready, stock_size, _ = map(median, zip(*runs, strict=True))
    yield row("Cold start to `ready`", ready, stock_ready, "ms", 0.5)
    yield row("Bytes to `ready`, gzipped", size, stock_size, "MB", 0.85)
    yield row("First result painted", painted, stock_ready, "ms", 0.1)
