"""The pages that Torsion is measured against."""

from torsion.site import npm, runtime

_PYSCRIPT_PAGE = """<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<link rel="stylesheet" href="pyscript/core.css"><script type="module" src="pyscript/core.js"></script>
%s
<script type="py" config='{"interpreter": "./pyodide/pyodide.mjs"}'>
%s
document.documentElement.dataset.state = "ready"
</script>"""
_STOCK = """import dataclasses, json, math, re
from pyscript import document
document.getElementById("out").textContent = f"{16 * 1000 / (math.pi * 0.05**3) / 1e6:.2f}"
"""
# The least that answers a key with a result and a chart from Python: one formula, one line.
_LEAST_BODY = """<input name="torque" value="1000"><output></output>
<svg width="500" height="190"><path stroke="blue"/></svg>"""
_LEAST = """from math import pi
from pyodide.ffi import create_proxy
from pyscript import document
box, out, line = map(document.querySelector, ("input", "output", "path"))
def show(event):
    stress = 16 * float(box.value) / (pi * 0.05**3) / 1e6
    out.value = f"{stress:.2f}"
    line.setAttribute("d", f"M0 190L500 {190 - 2 * stress:.1f}")
box.oninput = create_proxy(show)
"""
_PLAIN_PAGE = """<!doctype html><html data-state="ready"><meta charset="utf-8">
<input name="torque" value="1000"><output></output><script>
const box = document.querySelector("input");
box.oninput = () => {
  document.querySelector("output").value = (16 * box.value / (Math.PI * 0.05 ** 3) / 1e6).toFixed(2);
};
</script>"""


def baseline_files() -> dict[str, bytes]:
    """The stock PyScript page as index.html, least.html on the same runtime, and plain.html."""
    files = {
        "index.html": (_PYSCRIPT_PAGE % ('<output id="out"></output>', _STOCK)).encode(),
        "least.html": (_PYSCRIPT_PAGE % (_LEAST_BODY, _LEAST)).encode(),
        "plain.html": _PLAIN_PAGE.encode(),
    }
    for prefix, folder in (
        ("pyscript", npm.fetch(npm.PYSCRIPT, runtime.CACHE) / "dist"),
        ("pyodide", npm.fetch(npm.PYODIDE, runtime.CACHE)),
    ):
        files |= {
            f"{prefix}/{p.name}": p.read_bytes() for p in folder.iterdir() if p.suffix != ".map"
        }
    return files
