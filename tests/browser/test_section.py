from playwright.sync_api import expect
from pytest import approx

from tests.browser.helpers import field, go, note, settled, si

_TYPE_AND_WATCH = """text => {
    const box = document.querySelector("[name=fillet_radius]"), bar = document.getElementById("progress");
    window.shares = [];
    new MutationObserver(() => shares.push(bar.value)).observe(bar, {attributes: true});
    box.value = text;
    box.dispatchEvent(new Event("input", {bubbles: true}));
    return [document.querySelector("[data-result=max_shear_stress]").dataset.si, summary.innerText];
}"""


def test_a_coarse_answer_comes_with_the_key_and_is_refined_with_progress(page):
    go(page, "#section?shape=keyway&diameter=40&fillet_radius=2&torque=100")
    coarse, words = page.evaluate(_TYPE_AND_WATCH, "0.8")
    assert float(coarse) == approx(18.38e6, rel=0.05) and "Coarse answer" in words
    settled(page)
    assert si(page, "max_shear_stress") == approx(18.38e6, rel=0.005)
    assert any(0 < share < 1 for share in page.evaluate("shares"))
    expect(page.locator("#summary")).not_to_contain_text("Coarse")
    expect(page.locator("[data-figure=section] .canvas .peak")).to_be_visible()
    expect(page.locator("[data-result=stiffness_against_uncut]")).to_have_text("86.16 %")


def test_no_radius_means_no_peak(page):
    go(page, "#section")
    field(page, "fillet_radius").fill("")
    expect(page.locator(".warnings")).to_contain_text("unbounded")
    expect(page.locator("[data-result=max_shear_stress]")).to_have_count(0)
    expect(page.locator("[data-figure=section] .canvas .sharp")).to_have_count(2)


def test_a_polygon_pasted_from_a_spreadsheet(page):
    go(page, "#section")
    field(page, "shape").select_option("polygon")
    field(page, "points").fill("x\ty\n0\t0\n40\t20\n40\t0\n0\t20\n")
    expect(note(page, "points")).to_contain_text("crosses")
    field(page, "points").fill("x\ty\n0\t0\n40\t0\n40\t20\n0\t20\n")
    settled(page)
    assert si(page, "torsion_constant") == approx(73178e-12, rel=0.002)
    expect(field(page, "points")).to_be_focused()
