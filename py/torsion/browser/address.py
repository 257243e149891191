"""Keeps the address bar in step with the page, so that reload and Back work."""

from collections.abc import Callable
from contextlib import suppress

from pyodide.ffi import JsException
from pyscript import window

from torsion.browser.dom import Timer

# Browsers refuse more than a few history changes a second, and each one holds up the next key:
# Chromium fetches the icon again.
_PAUSE_MS = 320
_FIRST_WRITE_MS = 45


class Address:
    """One history entry for each field that is edited, however many keys that takes."""

    def __init__(
        self, link: Callable[[], str], on_write: Callable[[str], None], *, adds_entries: bool
    ) -> None:
        self._link = link
        self._on_write = on_write
        # A widget shares its history with the page around it, and must add nothing there.
        self._adds_entries = adds_entries
        self._new_entry = adds_entries
        self._changed = False
        self._timer = Timer(self._catch_up)

    def changed(self) -> None:
        """Write the link once the first result is painted, and again when the typing pauses."""
        self._changed = True
        self._timer.start(_PAUSE_MS if self._timer.waiting else _FIRST_WRITE_MS)

    def commit(self) -> None:
        """Finish this step: the next change gets an entry of its own."""
        self._write()
        self._new_entry = self._adds_entries

    def arrived(self) -> None:
        """The reader went to another link, so nothing pending applies."""
        self._changed = False
        self._new_entry = self._adds_entries

    def _catch_up(self) -> None:
        if self._changed:
            self._write()
            self._timer.start(_PAUSE_MS)

    def _write(self) -> None:
        if not self._changed:
            return
        self._changed = False
        link, history = self._link(), window.history
        self._on_write(link)
        if link != window.location.hash:
            with suppress(JsException):
                (history.pushState if self._new_entry else history.replaceState)(None, "", link)
            self._new_entry = False
