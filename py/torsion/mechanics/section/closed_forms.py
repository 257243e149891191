"""Sections with an exact or a standard solution (Timoshenko and Goodier, Theory of Elasticity)."""

from collections.abc import Sequence
from math import exp, pi, sqrt, tanh
from typing import NamedTuple

from torsion.mechanics.ranges import require

# Σ 1/n⁵ over the odd n.
_ODD_FIFTHS = 1.0045237627951396


class Resistance(NamedTuple):
    constant: float  # K in θ = TL/(GK), m⁴
    modulus: float  # Z in τ = T/Z, m³


def rectangle(width: float, height: float) -> Resistance:
    """Saint-Venant's series, in decaying exponentials so that no slenderness overflows it.

    >>> round(rectangle(40, 20).constant)
    73178
    """
    short, long = sorted((width, height))
    require(short > 0, "the sides must be positive")
    angles = [(n, n * pi * long / (2 * short)) for n in range(1, 25, 2)]
    series = _ODD_FIFTHS - sum((1 - tanh(angle)) / n**5 for n, angle in angles)
    constant = long * short**3 / 3 * (1 - 192 / pi**5 * short / long * series)
    relief = 8 / pi**2 * sum(2 * exp(-angle) / (1 + exp(-2 * angle)) / n**2 for n, angle in angles)
    return Resistance(constant, constant / (short * (1 - relief)))


def ellipse(width: float, height: float) -> Resistance:
    """From its full axes."""
    b, a = sorted((width / 2, height / 2))
    require(b > 0, "the axes must be positive")
    return Resistance(pi * a**3 * b**3 / (a**2 + b**2), pi * a * b**2 / 2)


def triangle(side: float) -> Resistance:
    """Equilateral."""
    require(side > 0, "the side must be positive")
    return Resistance(sqrt(3) * side**4 / 80, side**3 / 20)


def thin_closed(enclosed_area: float, walls: Sequence[tuple[float, float]]) -> Resistance:
    """Bredt's formulas, from the area within the mid-line and each wall's length and thickness."""
    require(min(enclosed_area, *map(min, walls)) > 0, "the area and the walls must be positive")
    thinnest = min(thickness for _, thickness in walls)
    return Resistance(
        4 * enclosed_area**2 / sum(s / t for s, t in walls), 2 * enclosed_area * thinnest
    )


def thin_open(strips: Sequence[tuple[float, float]]) -> Resistance:
    """K = Σ bt³/3, from each strip's mid-line length and thickness."""
    require(min(map(min, strips)) > 0, "the strips must be positive")
    constant = sum(length * thickness**3 for length, thickness in strips) / 3
    return Resistance(constant, constant / max(thickness for _, thickness in strips))
