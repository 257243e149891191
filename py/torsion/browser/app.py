"""Wires the page's events to the workspace, and the workspace's HTML to the page."""

import gc
import json
from collections.abc import Callable, Mapping
from typing import Any

from pyscript import document, window

from torsion.browser import dom
from torsion.browser.address import Address
from torsion.browser.cursor import Cursor
from torsion.browser.dom import boot, element, listen, root
from torsion.calculators import NAMES
from torsion.page.links import read_link
from torsion.page.workspace import Workspace
from torsion.units.numbers import DecimalMark

_LOADED_AT_START = NAMES[:4]
# Just over one frame: the first results are on the screen by then.
_LATER_MS = 18


def _decimal_mark() -> DecimalMark:
    return (
        "," if "," in window.Intl.NumberFormat.new(window.navigator.language).format(1.5) else "."
    )


class App:
    def __init__(self) -> None:
        self.workspace = Workspace(_decimal_mark())
        self.is_widget = boot.home == "widget"
        self.address = Address(self._link, adds_entries=not self.is_widget)
        self.cursor = Cursor(lambda: self.workspace.session.figures.values())
        self.panel: Any = None
        self._patch = boot.patch
        self._results = element("results")
        self._later = dom.Timer(self._show_later)
        self._working_open = False
        self._painted: dict[str, str] = {}
        self._actions: dict[str, Callable[[str], None]] = {
            "example": self._example,
            "copy-link": self._copy_link,
            "theme": self._switch_theme,
            "embed": self._open_embed,
        }

    def begin(self) -> None:
        self._with_code_for(read_link(window.location.hash).calculator, self._take_over)

    def _take_over(self) -> None:
        """Open the link, then replay what was typed while Python loaded."""
        if not self._has_code_for(read_link(window.location.hash).calculator):
            self.begin()  # the reader moved on while we waited
            return
        self.workspace.open_link(window.location.hash)
        for name, text in json.loads(boot.takeEdits()):
            self.workspace.edit(name, text)
            self.address.changed()
        listen(document, "input", self._input)
        listen(document, "change", lambda _: self.address.commit())
        listen(document, "click", self._click)
        listen(window, "hashchange", self._navigate)
        listen(window, "beforeunload", lambda _: self.address.commit())
        if panel := element("panel"):
            # A closed preview would keep its own Python running.
            listen(panel, "close", lambda _: panel.open or panel.replaceChildren())
        if working := element("working-fold"):
            self._working_open = working.open
            listen(working, "toggle", self._toggle_working)
        self.show_all()
        self.address.commit()
        boot.ready()

    def _has_code_for(self, name: str) -> bool:
        return name not in NAMES or name in _LOADED_AT_START or dom.has_more_code()

    def _with_code_for(self, name: str, then: Callable[[], None]) -> None:
        if self._has_code_for(name):
            then()
        else:
            root.toggleAttribute("data-busy", True)
            dom.with_more_code(then)

    def _link(self) -> str:
        link = self.workspace.link()
        if self.is_widget:
            element("credit").href = f"{boot.root}index.html{self.workspace.link(themed=False)}"
        return link

    def show_all(self) -> None:
        workspace = self.workspace
        if root.dataset.calculator != workspace.name:
            root.dataset.calculator = workspace.name
            element("form").replaceChildren()
        document.title = f"{workspace.session.view.title} · Torsion"
        for link in document.querySelectorAll("[data-open]"):
            link.ariaCurrent = "page" if link.dataset.open == workspace.name else "false"
        document.querySelector(f"[name=units][value={workspace.reader.system}]").checked = True
        if workspace.theme or self.is_widget:
            root.dataset.theme = workspace.theme
        if self.is_widget:
            self._link()
        elif workspace.reader.system != "metric" or "materials" in self._painted:
            from torsion.views.materials import materials_table

            self._paint({"materials": materials_table(workspace.reader.system)})
        self._paint(workspace.regions())
        self._follow_up()

    def show_results(self, *, form: bool) -> None:
        session = self.workspace.session
        regions = {"problem": self.workspace.problem(), **session.results()}
        self._paint(regions | {"form": session.form()} if form else regions)
        root.toggleAttribute("data-busy", True)
        self._later.start(_LATER_MS)

    def _show_later(self) -> None:
        self._paint(self.workspace.session.later_results())
        self._follow_up()

    def _follow_up(self) -> None:
        self._later.cancel()
        if self._working_open:
            self._show_working()
        root.toggleAttribute("data-busy", False)

    def _paint(self, regions: Mapping[str, str]) -> None:
        self.cursor.hide()
        for name, html in regions.items():
            # Typing changes the form behind our back, so it is never taken as painted.
            if name == "form" or self._painted.get(name) != html:
                self._painted[name] = html
                self._patch(name, html)
        self._results.toggleAttribute("data-stale", bool(self.workspace.session.errors))

    def _show_working(self) -> None:
        from torsion.views.working import working

        outcome = self.workspace.session.outcome
        self._paint({"working": working(outcome) if outcome else ""})

    def _toggle_working(self, event: Any) -> None:
        self._working_open = event.target.open
        if self._working_open:
            self._show_working()

    def _input(self, event: Any) -> None:
        target = event.target
        name = target.name
        text = ("true" if target.checked else "") if target.type == "checkbox" else target.value
        if name.startswith("panel_"):
            self.panel.edit(name.removeprefix("panel_"), text)
            return
        if name == "units":
            self.workspace.set_system("us" if text == "us" else "metric")
            self.show_all()
        else:
            self.show_results(form=self.workspace.edit(name, text))
        self.address.changed()

    def _click(self, event: Any) -> None:
        target = event.target.closest("[data-action], [data-open]")
        if not target:
            return
        if name := target.getAttribute("data-open"):
            if not (event.ctrlKey or event.metaKey or event.shiftKey):
                event.preventDefault()
                self._with_code_for(
                    name, lambda: self.step(lambda: self.workspace.open_calculator(name))
                )
            return
        action, value = target.dataset.action, target.getAttribute("value") or ""
        if action.startswith("panel-"):
            self.panel.act(action)
        elif action in self._actions:
            self._actions[action](value)
        elif download := self.workspace.session.act(action, value):
            dom.save(download)
        else:
            dom.toast("Mend the marked input first.")

    def step(self, change: Callable[[], None]) -> None:
        """Make a change that Back undoes as one."""
        self.address.commit()
        change()
        self.show_all()
        self.address.changed()
        self.address.commit()

    def _navigate(self, _: Any) -> None:
        def arrive() -> None:
            self.workspace.open_link(fragment)
            self.show_all()

        fragment = window.location.hash
        self.address.arrived()
        self._with_code_for(read_link(fragment).calculator, arrive)

    def _example(self, label: str) -> None:
        self.step(lambda: self.workspace.open_example(label))

    def _copy_link(self, _: str) -> None:
        self.address.changed()
        self.address.commit()
        dom.copy(
            window.location.href.partition("#")[0] + self.workspace.link(),
            lambda copied: dom.toast("Link copied" if copied else "Copy it from the address bar"),
        )

    def _switch_theme(self, _: str) -> None:
        theme = root.getAttribute("data-theme")
        if theme not in ("light", "dark"):
            theme = "dark" if window.matchMedia("(prefers-color-scheme: dark)").matches else "light"
        root.dataset.theme = chosen = "light" if theme == "dark" else "dark"
        dom.remember("theme", chosen)
        if self.workspace.theme:
            self.workspace.theme = ""
            self.address.changed()

    def _open_embed(self, _: str) -> None:
        def open_panel() -> None:
            from torsion.browser.panels import EmbedPanel

            self.panel = EmbedPanel(self.workspace)

        dom.with_more_code(open_panel)


def start() -> None:
    dom.guarded(lambda: App().begin())()
    # What start-up made lives for good; the collector need not walk it on every keystroke.
    gc.freeze()
