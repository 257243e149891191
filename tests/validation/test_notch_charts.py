"""Readings of published charts and tables, beside the curve fits that Torsion uses. A fit is
good to a few per cent. At r/d = 0.02 the shoulder's torsion fit is past its range, and is extended
on the safe side. For deep grooves the fits read low, and Torsion warns of it.
"""

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from torsion.mechanics import notches

_HANDBOOK = "Mechanical Engineer's Data Handbook"
POINTS = [
    ("shoulder", 1.111, 0.0556, "torsion", 1.41, "Gere"),
    ("shoulder", 1.25, 0.125, "torsion", 1.29, "Gere"),
    ("shoulder", 1.1875, 0.09375, "torsion", 1.35, "worksheet after Shigley"),
    ("shoulder", 1.1875, 0.09375, "bending", 1.65, "worksheet after Shigley"),
    ("shoulder", 1.5, 0.1, "torsion", 1.42, "Shigley"),
    ("shoulder", 1.5, 0.1, "bending", 1.68, "Shigley"),
    ("shoulder", 1.5, 0.1, "axial", 1.9, "Shigley"),
    ("shoulder", 2, 0.15, "torsion", 1.33, "Beer and Johnston"),
    ("shoulder", 1.5, 0.02, "torsion", 2.2, "Shigley"),
    ("shoulder", 1.5, 0.02, "bending", 2.7, "Shigley"),
    ("shoulder", 1.5, 0.02, "axial", 3.0, "Shigley"),
    *(
        ("groove", ratio, radius, load, value, _HANDBOOK)
        for ratio, radius, values in (
            (1.05, 0.04, (1.65, 2.33)),
            (1.2, 0.1, (1.51, 1.98)),
            (1.5, 0.1, (1.56, 2.07)),
            (2, 0.1, (1.57, 2.10)),
        )
        for load, value in zip(("torsion", "bending"), values, strict=True)
    ),
]


def factor(notch, ratio, radius, load):
    return getattr(getattr(notches, notch)(ratio, 1.0, radius), load)


@pytest.mark.parametrize(("notch", "ratio", "radius", "load", "chart", "source"), POINTS)
def test_chart_point(notch, ratio, radius, load, chart, source):
    low, high = (1, 1.1) if radius == 0.02 else (0.94, 1.05)
    assert low * chart <= factor(notch, ratio, radius, load) <= high * chart


@pytest.mark.parametrize(
    ("hole", "bore", "bending", "torsion"),
    [
        (0.1, 0.8, 2.85, 3.76),
        (0.05, 0, 2.784, 3.774),
        (0.2, 0, 3.030, 3.793),
        (0.3, 0, 3.600, 4.097),
    ],
)
def test_cross_hole_and_its_halved_torsion_factor(hole, bore, bending, torsion):
    assert notches.cross_hole(1, bore, hole)[:2] == approx((bending, torsion / 2), rel=2e-3)


@given(st.sampled_from(["shoulder", "groove"]), st.floats(1.01, 6), st.floats(1e-4, 0.25))
def test_halving_the_radius_never_lowers_a_factor(notch, ratio, radius):
    sharp, blunt = (getattr(notches, notch)(ratio, 1.0, r)[:3] for r in (radius, 2 * radius))
    assert all(1 <= b <= s for s, b in zip(sharp, blunt, strict=True))


def test_past_its_range_a_hole_is_rated_above_the_flattening_cubic():
    large = notches.cross_hole(1, 0, 0.4)
    assert large.outside and large.bending > 4.180 and large.torsion > 4.367 / 2
