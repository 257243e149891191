"""A static host on this computer, for the tests and benchmarks."""

import gzip
import threading
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import PurePosixPath

from torsion.site.serve import MEDIA_TYPES, SiteHandler, SiteServer

_TYPES = MEDIA_TYPES | {".mjs": "text/javascript", ".css": "text/css"}


@cache
def gzipped(content: bytes) -> bytes:
    return gzip.compress(content, 6, mtime=0)


class Host(SiteServer):
    """Records what is asked of it. ``files`` may be changed while it runs."""

    def __init__(self, files: Mapping[str, bytes], *, compress: bool) -> None:
        super().__init__(dict(files), 0)
        self.RequestHandlerClass = _Handler
        self.compress = compress
        self.media_types = dict(_TYPES)
        self.asked: list[str] = []
        self.down = False
        self.url = f"http://127.0.0.1:{self.server_port}/"
        # Requests for the big downloads wait here while it is cleared.
        self.gate = threading.Event()
        self.gate.set()


class _Handler(SiteHandler):
    server: Host

    def answer(self, name: str) -> None:
        host = self.server
        host.asked.append(name)
        if host.down:
            return
        if name.endswith(".wasm"):
            host.gate.wait(60)
        if name not in host.files:
            self.send_error(404)
            return
        content = host.files[name]
        media_type = host.media_types.get(PurePosixPath(name).suffix, "application/octet-stream")
        if host.compress and len(gzipped(content)) < 0.97 * len(content):
            self.send_content(gzipped(content), media_type, "gzip")
        else:
            self.send_content(content, media_type)


@contextmanager
def hosted(files: Mapping[str, bytes], *, compress: bool = False) -> Iterator[Host]:
    with Host(files, compress=compress) as host:
        threading.Thread(target=host.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield host
        finally:
            host.gate.set()
            host.shutdown()
