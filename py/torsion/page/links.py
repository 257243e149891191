"""The part of the address after #: a calculator's name, then its inputs."""

from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import parse_qsl, quote_plus, unquote


class Link(NamedTuple):
    calculator: str
    values: dict[str, str]
    repeated: list[str]


def read_link(fragment: str) -> Link:
    """Split a link.

    >>> read_link("#check?torque=1000+N*m")
    Link(calculator='check', values={'torque': '1000 N*m'}, repeated=[])
    """
    name, _, query = fragment.removeprefix("#").partition("?")
    values: dict[str, str] = {}
    repeated = []
    # Blog editors and mail programs sometimes leave the HTML form of & behind.
    for key, text in parse_qsl(query.replace("&amp;", "&"), keep_blank_values=True):
        if values.setdefault(key, text) != text:
            repeated.append(key)
    return Link(unquote(name), values, repeated)


def write_link(calculator: str, values: Mapping[str, str]) -> str:
    query = "&".join(
        f"{key}={quote_plus(text, safe='*/', errors='replace')}" for key, text in values.items()
    )
    return f"#{calculator}?{query}" if query else f"#{calculator}"
