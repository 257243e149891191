"""Elastic stress concentration at shoulders, grooves and cross holes.

Outside a fit's range the factor errs high, never low, and ``outside`` says what left the range.
"""

from collections.abc import Mapping
from math import pi, sqrt
from typing import NamedTuple

from torsion.data.notch_fits import GROOVE, SHOULDER, Fit
from torsion.mechanics.ranges import require

LARGEST_HOLE = 0.5
_LARGEST_RATIO = 2.0
_HOLE_RANGE = 0.3
_BORE_RANGE = 0.8
# The shoulder's torsion fit ends at h/r = 4, yet stays above the chart when followed this far.
_FOLLOW_TO = 20.0


class Factors(NamedTuple):
    bending: float
    torsion: float
    axial: float
    outside: str = ""


def shoulder(large: float, small: float, radius: float) -> Factors:
    """For a fillet between two diameters, on the nominal stress in the smaller.

    >>> [round(k, 3) for k in shoulder(1.5, 1, 0.1)[:3]]
    [1.743, 1.413, 1.86]
    """
    return _from_fits(SHOULDER, large, small, radius)


def groove(large: float, root: float, radius: float) -> Factors:
    """For a U-groove, on the nominal stress at its root."""
    return _from_fits(GROOVE, large, root, radius)


def _from_fits(
    fits: Mapping[str, tuple[Fit, ...]], large: float, small: float, radius: float
) -> Factors:
    require(0 < small < large and radius > 0, "a notch needs a depth and a radius")
    # A deeper notch of the same radius is never milder, whatever a fit says past its range.
    outers = {large, min(large, _LARGEST_RATIO * small)}
    bending, torsion, axial = (
        max(_factor(fit, outer, small, radius) for fit in fits[load] for outer in outers)
        for load in ("bending", "torsion", "axial")
    )
    depth, outside = (large - small) / 2 / radius, ""
    narrowest = fits["torsion"][0]
    if not narrowest.low * (1 - 1e-9) <= depth <= narrowest.high * (1 + 1e-9):
        outside = f"h/r is {depth:.3g}, and the fit covers {narrowest.low:g} to {narrowest.high:g}"
    elif large > _LARGEST_RATIO * small * (1 + 1e-9):
        outside = f"D/d is {large / small:.3g}, and the fit is confirmed up to {_LARGEST_RATIO:g}"
    return Factors(bending, torsion, axial, outside)


def _factor(fit: Fit, large: float, small: float, radius: float) -> float:
    x = 1 - small / large

    def at(u: float) -> float:
        rows = fit.sharp if u > 2 and fit.sharp else fit.blunt
        return max(1.0, sum((a + b * sqrt(u) + c * u) * x**n for n, (a, b, c) in enumerate(rows)))

    u = max(fit.low, (large - small) / 2 / radius)
    if u <= fit.high:
        return at(u)
    # No notch sharpens faster than a crack does: K − 1 grows at most as 1/√r.
    starts = (fit.high, min(u, max(fit.high, _FOLLOW_TO)))
    return max(1 + (at(start) - 1) * sqrt(u / start) for start in starts)


def cross_hole(diameter: float, bore: float, hole: float) -> Factors:
    """For a hole right through, on the nominal stress in the whole section (Peterson).

    >>> [round(k, 3) for k in cross_hole(1, 0.8, 0.1)[:2]]
    [2.851, 1.878]
    """
    size, ratio = hole / diameter, bore / diameter
    require(0 < size <= LARGEST_HOLE * (1 + 1e-9), "the hole must be at most half the diameter")
    fitted = min(size, _HOLE_RANGE)
    # The cubics flatten past their range. From there K grows as the net section modulus shrinks.
    growth = (1 - 16 * fitted / (3 * pi)) / (1 - 16 * size / (3 * pi))
    pairs = [_hole_fits(fitted, each) for each in (ratio, min(ratio, _BORE_RANGE))]
    bending, torsion = (growth * max(values) for values in zip(*pairs, strict=True))
    outside = ""
    if size > _HOLE_RANGE * (1 + 1e-9) or ratio > _BORE_RANGE * (1 + 1e-9):
        outside = f"it holds for a hole up to {_HOLE_RANGE} and a bore up to {_BORE_RANGE} of the diameter"
    # No fit for tension was at hand, so the bending factor is put on the net area.
    return Factors(bending, torsion, bending / (1 - 4 * size / pi), outside)


def _hole_fits(y: float, b: float) -> tuple[float, float]:
    bending = (
        3
        + (-6.250 - 0.585 * b + 3.115 * b**2) * y
        + (41.000 - 1.071 * b - 6.746 * b**2) * y**2
        + (-45.000 + 1.389 * b + 13.889 * b**2) * y**3
    )
    torsion = (
        4
        + (-6.055 + 3.184 * b - 3.461 * b**2) * y
        + (32.764 - 30.121 * b + 39.887 * b**2) * y**2
        + (-38.330 + 51.542 * sqrt(b) - 27.483 * b) * y**3
    )
    # The torsion fit gives peak normal stress over nominal shear. The shear factor is half of it.
    return bending, torsion / 2
