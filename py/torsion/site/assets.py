"""The page's own files, in a checkout or in an installed wheel."""

from torsion.site.runtime import ASSETS

_STYLES = (
    "theme",
    "base",
    "layout",
    "form",
    "results",
    "figures",
    "marks",
    "editor",
    "panels",
    "report",
)


def asset(name: str) -> str:
    return (ASSETS / name).read_text(encoding="utf-8")


def styles() -> str:
    """Joined, with a mark before each file so that one can be picked out again."""
    return "".join(f"/*! {name} */{asset(f'static/css/{name}.css')}" for name in _STYLES)
