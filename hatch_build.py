"""Puts the page's files and its runtime in the wheel, so that an install needs no network."""

import sys
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        if version == "editable":
            return
        sys.path.insert(0, str(Path(self.root, "py")))
        from torsion.site import runtime

        include = build_data["force_include"]
        include[str(runtime.bundle())] = "torsion/site/bundle"
        for name in ("index.html", "pyscript.toml", "static", "embed", "LICENSE"):
            include[str(runtime.ASSETS / name)] = f"torsion/site/assets/{name}"
