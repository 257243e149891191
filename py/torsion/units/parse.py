"""Typed text to an SI value."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from torsion.errors import quoted
from torsion.units.kinds import (
    FOOT,
    INCH,
    LENGTH,
    NUMBER,
    RELIABILITY,
    TWIST_RATE,
    TYPED_KINDS,
    Kind,
    System,
)
from torsion.units.numbers import DecimalMark, UnreadableError, read_number, tidy

# Within these bounds no formula of ours overflows or divides by a rounded zero.
LARGEST = 1e15
SMALLEST = 1e-15


class Quantity(NamedTuple):
    """A value in SI, and how it was read."""

    value: float
    kind: Kind
    number: float
    unit: str
    guessed: bool = False


_IGNORED = str.maketrans({"²": "2", "³": "3", "⁴": "4"} | dict.fromkeys(" .·⋅•∙*×^()_-", ""))
# What a drawing adds to a diameter: 50 h7, 50 mm dia.
_DRAWING_MARKS = re.compile(r"(?<=[\d ])(dia\.?|od|id|(js|[cdfghjkmnprsu])([5-9]|1[0-3]))$", re.I)
_OVER_A_LENGTH = re.compile(r"(.+?) ?(?:/| per | in ) ?([\d.].*)")
_INCHES_AFTER_FEET = re.compile(r"(?:'|ft\.?|feet|foot) ?-? ?(?=[\d.])", re.IGNORECASE)


@lru_cache(maxsize=1024)  # a keystroke changes one field; the rest are read from here
def parse(
    text: str, kinds: tuple[Kind, ...], system: System | None, mark: DecimalMark = None
) -> Quantity:
    """Read text as one of the kinds. A bare number is in the system's unit, or SI without one.

    >>> round(parse('1-1/4"', (LENGTH,), "metric").value, 6)
    0.03175
    """
    plain = tidy(text)
    if LENGTH in kinds:
        plain = _DRAWING_MARKS.sub("", plain.lstrip("Øø⌀∅φΦϕ "))
    sign = -1.0 if plain.startswith("-") else 1.0
    unsigned = plain[1:].lstrip() if plain.startswith(("-", "+")) else plain
    number, spelling, guessed = read_number(unsigned, mark)
    kind = kinds[0]
    if LENGTH in kinds and (feet := _INCHES_AFTER_FEET.match(spelling)):
        inches, spelling, _ = read_number(spelling[feet.end() :], mark)
        if spelling and _find(spelling, LENGTH) != "in":
            raise UnreadableError(f"{quoted(text)} is not feet and inches, such as 4' 6\".")
        number, unit = number * round(FOOT / INCH) + inches, "in"
    elif TWIST_RATE in kinds and (over := _OVER_A_LENGTH.fullmatch(spelling)):
        span, arm, guessed_span = read_number(over[2], mark)
        if not span:
            raise UnreadableError(f"{quoted(text)} divides by zero.")
        kind, unit = _identify(f"{over[1]}/{arm}", (TWIST_RATE,))
        number, guessed = number / span, guessed or guessed_span
    elif spelling:
        kind, unit = _identify(spelling, kinds)
    elif kind is RELIABILITY:
        number, unit = 100 * number if number <= 1 else number, "%"
    elif system is None:
        return Quantity(within_reach(sign * number), kind, sign * number, "", guessed)
    else:
        unit = kind.unit(system)
    number = sign * number + 0.0  # adding zero turns −0 into 0
    return Quantity(within_reach(kind.to_si(number, unit)), kind, number, unit, guessed)


def within_reach(value: float) -> float:
    """Refuse what is not finite, or too extreme to calculate with."""
    if value != value:
        raise UnreadableError("This is not a number.")
    if abs(value) > LARGEST:
        raise UnreadableError("This is too large to work with.")
    if 0 < abs(value) < SMALLEST:
        raise UnreadableError("This is too small to work with.")
    return value


def _identify(spelling: str, kinds: tuple[Kind, ...]) -> tuple[Kind, str]:
    for kind in kinds:
        if (unit := _find(spelling, kind)) is not None:
            return kind, unit
    wanted = kinds[0]
    examples = " or ".join(dict.fromkeys(wanted.labels.values()))
    advice = (
        "Give a plain number." if wanted is NUMBER else f"Give {wanted.noun}, say in {examples}."
    )
    for other in TYPED_KINDS:
        if _find(spelling, other) is not None:
            raise UnreadableError(f"{quoted(spelling)} is a unit of {_bare(other)}. {advice}")
    raise UnreadableError(f"{quoted(spelling)} is not a known unit. {advice}")


def _bare(kind: Kind) -> str:
    return kind.noun.partition(" ")[2]


def _find(spelling: str, kind: Kind) -> str | None:
    """The label of a unit, in any case, singular or plural."""
    key = spelling.replace(" per ", "/").replace("sec^", "s^").translate(_IGNORED)
    if not key:
        return None
    known = _spellings(kind)
    labels = known.get(key.lower()) or known.get(key.lower().removesuffix("s"), [])
    if len(labels) < 2:
        return labels[0] if labels else None
    # Milli and mega differ only by case, so text typed all in one case settles nothing
    # unless it is the exact symbol.
    exact = [label for label in labels if label.translate(_IGNORED) == key]
    mixed = not (key.islower() or key.isupper())
    chosen = exact or [label for label in labels if mixed and label[0] == key[0]]
    if not chosen:
        raise UnreadableError(f"{quoted(spelling)} could be {' or '.join(labels)}. Mind the case.")
    return chosen[0]


@cache
def _spellings(kind: Kind) -> dict[str, list[str]]:
    known: dict[str, list[str]] = {}
    for names in kind.table:
        label = names.partition("|")[0]
        for key in set(names.translate(_IGNORED).lower().split("|")):
            known.setdefault(key, []).append(label)
    return known
