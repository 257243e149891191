"""The dialogs: a form on the left, a live preview on the right."""

from pyscript import document, window

from torsion.browser import dom
from torsion.browser.dom import boot, element
from torsion.page.embed import Embedding
from torsion.page.workspace import Workspace
from torsion.views.markup import button, icon
from torsion.views.widget import static_widget


class Panel:
    def __init__(self, title: str) -> None:
        dialog = element("panel")
        dialog.innerHTML = (
            f'<div class="panel-head"><h2 id="panel-title">{title}</h2>'
            f"{button(icon('fail'), 'panel-close', label='Close')}</div>"
            '<div class="panel-body"><div id="panel-form"></div><div id="preview"></div></div>'
        )
        self.frame = document.createElement("iframe")
        self.frame.title = "Preview"
        dialog.showModal()

    def act(self, action: str) -> None:
        if action == "panel-close":
            element("panel").close()

    def _show_page(self, html: str) -> None:
        """A new frame each time, because loading into an old one would add to the history."""
        self.frame = self.frame.cloneNode()
        self.frame.srcdoc = html
        element("preview").replaceChildren(self.frame)


class EmbedPanel(Panel):
    def __init__(self, workspace: Workspace) -> None:
        super().__init__("Embed this calculator")
        self._embedding = Embedding(workspace, window.location.href, dom.recall("address"))
        self._previewed = ""
        self._show()

    def edit(self, name: str, text: str) -> None:
        self._embedding.edit(name, text)
        if name == "address":
            dom.remember("address", text)
        self._show()

    def act(self, action: str) -> None:
        def report(copied: bool) -> None:
            hint = document.querySelector("#panel-form .hint")
            hint.textContent = "Copied." if copied else "Select the code above and copy it."

        if action == "panel-copy":
            dom.copy(element("snippet").value, report)
        super().act(action)

    def _show(self) -> None:
        widget = self._embedding.widget_state()
        boot.patch("panel-form", self._embedding.form(widget))
        link = widget.link()
        if link == self._previewed:
            return
        if boot.home == "file":
            self._show_page(
                static_widget(widget.regions(), widget.reader.system, widget.theme, dom.styles())
            )
        elif self._previewed:
            self.frame.contentWindow.location.replace(f"embed/index.html{link}")
        else:
            self.frame.src = f"embed/index.html{link}"
            element("preview").append(self.frame)
        self._previewed = link


PANELS = {"embed": EmbedPanel}
