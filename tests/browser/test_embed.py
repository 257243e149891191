import pytest
from playwright.sync_api import expect
from pytest import approx

from tests.browser.helpers import choose, field, go, overflow, ready, si, violations
from tools.hosting import hosted

HOSTILE = """<style>* { box-sizing: border-box; font: 40px cursive !important; color: red !important }
iframe { border: 6px solid !important; max-height: 200px } input, svg { display: none !important }
body { width: 330px }</style>"""
LINK = "#check?torque=1000+N*m&diameter=50+mm"


@pytest.fixture
def blog(new_page):
    """Opens a post on another origin."""
    with hosted({}) as host:

        def publish(body, **options):
            host.files["index.html"] = (
                f'<!doctype html><link rel="icon" href="data:,">{body}'.encode()
            )
            page = new_page(**options)
            page.goto(host.url.replace("127.0.0.1", "localhost"))
            return page

        yield publish


def frame_tag(site, link=LINK, extra=""):
    return f'<iframe src="{site}embed/index.html{link}" width="100%" height="300" {extra}></iframe>'


def test_the_panels_snippet_works_on_another_origin_without_its_script(page, site, blog):
    go(page, "#check?torque=1000+N*m&diameter=40+mm")
    page.get_by_role("button", name="Embed").click()
    expect(page.get_by_role("button", name="Copy", exact=True)).to_be_disabled()
    preview = page.frame_locator("#preview iframe")
    expect(preview.locator("[data-result=max_shear_stress]")).to_have_text(
        "79.58 MPa", timeout=30_000
    )
    entries = page.evaluate("history.length")
    page.get_by_label("Public address").fill(site + "index.html")
    page.locator("#panel").get_by_label("Units").select_option("us")
    page.locator("#panel").get_by_label("Theme").select_option("dark")
    expect(preview.locator("[data-result=max_shear_stress]")).to_have_text("11.54 ksi")
    assert (page.evaluate("history.length"), violations(page)) == (entries, [])
    page.get_by_role("button", name="Copy", exact=True).click()
    expect(page.locator("#panel .hint")).to_have_text("Copied.")
    frame, script = page.evaluate("navigator.clipboard.readText()").splitlines()
    assert 'loading="lazy"' in frame and 'title="Torsion' in frame and "resize.js" in script
    widget = blog(frame).locator("iframe").element_handle().content_frame()
    ready(widget)
    expect(widget.locator("[data-result=max_shear_stress]")).to_have_text("11.54 ksi")
    expect(widget.locator("html")).to_have_css("color-scheme", "dark")


def test_two_widgets_in_a_hostile_narrow_column(blog, site):
    frames = frame_tag(site) + frame_tag(site, "#size")
    script = f'<script src="{site}embed/resize.js" async></script>'
    page = blog(
        f"{HOSTILE}<button autofocus>Mine</button>{frames}{script}",
        viewport={"width": 400, "height": 2600},
    )
    first, second = (node.content_frame() for node in page.locator("iframe").element_handles())
    for widget in (first, second):
        ready(widget)
        widget.wait_for_function("Math.abs(innerHeight - document.body.offsetHeight) <= 1")
        assert overflow(widget) == 0
    expect(page.get_by_role("button", name="Mine")).to_be_focused()
    entries = page.evaluate("history.length")
    field(first, "diameter").fill("40")
    choose(first, "US")
    expect(first.locator("#credit")).to_have_attribute(
        "href", "../index.html#check?torque=1000+N*m&diameter=40+mm&units=us"
    )
    assert si(second, "standard_diameter") == 0.03
    assert page.evaluate("[history.length, scrollY]") == [entries, 0]
    assert violations(first) == []


def test_the_resize_script_ignores_other_senders(blog, site):
    message = "parent.postMessage({type: 'torsion:height', height: 7777}, '*')"
    page = blog(
        f'{frame_tag(site)}<script src="{site}embed/resize.js"></script>'
        f'<iframe id="other" height="50" srcdoc="<script>{message}</script>"></iframe>'
    )
    ready(page.frames[1])
    page.evaluate(f"new Promise(done => {{ {message}; setTimeout(done, 100); }})")
    heights = page.evaluate("[...document.querySelectorAll('iframe')].map(f => f.clientHeight)")
    assert 300 < heights[0] < 2000 and heights[1] == 50


def test_it_starts_where_storage_is_denied(blog, site):
    # Blocking service workers is done by a script that itself fails in a sandbox.
    page = blog(frame_tag(site, extra='sandbox="allow-scripts"'), service_workers="allow")
    widget = page.frames[1]
    ready(widget)
    assert site.partition("/some")[0] in widget.get_attribute("meta[http-equiv]", "content")
    field(widget, "diameter").fill("40")
    assert si(widget, "max_shear_stress") == approx(79.58e6, rel=1e-4)


def test_a_widget_out_of_view_downloads_no_runtime(blog, own_host):
    page = blog(f'<div style="height:1200px"></div>{frame_tag(own_host.site)}')
    page.wait_for_timeout(500)
    assert [name for name in own_host.asked if name.endswith((".js", ".bin", ".wasm"))] == []
    page.locator("iframe").scroll_into_view_if_needed()
    ready(page.frames[1])


def test_the_example_post(new_page, site):
    page = new_page()
    page.goto(site + "embed/example.html")
    widget = page.locator("iframe").first.element_handle().content_frame()
    ready(widget)
    assert (si(widget, "mass_saved"), si(widget, "stiffness_kept")) == approx(
        (0.36, 0.87), abs=1e-3
    )
