"""The numerical solver against exact solutions and against sectionproperties."""

from math import cos, pi, sin, sqrt

import pytest
from pytest import approx
from shapely import Polygon, affinity, box, union_all

from tools.meshed_sections import disc, keyed_shaft, rounded_box, solve
from torsion import section


def ours(shape, **millimetres):
    sizes = {name: size if name == "teeth" else f"{size} mm" for name, size in millimetres.items()}
    result = section(shape=shape, torque=100, **sizes)
    return result.torsion_constant * 1e12, result.max_shear_stress / 1e6


def assert_close(found, expected):
    assert found[0] == approx(expected[0], rel=0.002)
    assert found[1] == approx(expected[1], rel=0.02)


def filleted(shape, radius):
    return shape.buffer(radius, quad_segs=20).buffer(-radius, quad_segs=20).simplify(1e-4)


@pytest.mark.parametrize(
    ("shape", "sizes", "expected"),
    [
        ("rectangle", {"width": 40, "height": 20}, (73178, 25.42)),
        ("polygon", {"points": "0 0; 40 0; 40 20; 0 20"}, (73178, 25.42)),
        ("hexagon", {"across_flats": 30}, (93191, 19.7)),
        ("flat", {"diameter": 40, "flat_depth": 4}, (221600, 10.92)),
        ("keyway", {"diameter": 40, "fillet_radius": 0.8}, (216540, 18.38)),
        (
            "polygon",
            {"points": f"0 0; 40 0; 20 {20 * sqrt(3)}"},
            (sqrt(3) * 40**4 / 80, 2e6 / 40**3),
        ),
        ("polygon", {"points": "0 0; 500 0; 500 1; 0 1"}, ((500 - 0.630) / 3, 3e5 / (500 - 0.630))),
        (
            "eccentric",
            {"diameter": 40, "bore": 38, "offset": 0},
            (pi * (40**4 - 38**4) / 32, 32 * 2e6 / (pi * (40**4 - 38**4))),
        ),
        (
            "polygon",
            {
                "points": ";".join(
                    f"{40 * cos(pi * n / 125)} {25 * sin(pi * n / 125)}" for n in range(250)
                )
            },
            (1411952, 2e5 / (pi * 40 * 25**2)),
        ),
    ],
    ids=range(9),
)
def test_known_solutions(shape, sizes, expected):
    assert_close(ours(shape, **sizes), expected)


def spline():
    teeth = [affinity.rotate(box(0, -3, 20, 3), 60 * n, origin=(0, 0)) for n in range(6)]
    return filleted(union_all([disc(26), *teeth]), 0.8) & disc(32)


def i_section():
    return filleted(union_all([box(-30, 0, 30, 8), box(-30, 92, 30, 100), box(-3, 0, 3, 100)]), 9)


MESHED = {
    "keyway": (
        {"diameter": 40, "fillet_radius": 0.8, "bore": 20},
        lambda: keyed_shaft() - disc(20),
    ),
    "double-flat": ({"diameter": 40, "flat_depth": 6}, lambda: disc(40) & box(-30, -14, 30, 14)),
    "eccentric": ({"diameter": 40, "bore": 20, "offset": 7}, lambda: disc(40) - disc(20, 7)),
    "spline": (
        {"diameter": 32, "root_diameter": 26, "teeth": 6, "tooth_width": 6, "fillet_radius": 0.8},
        spline,
    ),
    "box": (
        {"width": 60, "height": 40, "wall": 4, "corner_radius": 7},
        lambda: rounded_box(0, 0, 60, 40, 7) - rounded_box(4, 4, 56, 36, 3),
    ),
    "i-beam": ({"width": 60, "height": 100, "wall": 6, "flange": 8, "fillet_radius": 9}, i_section),
    "polygon": (
        {
            "points": "0 0; 70 0; 60 30; 0 30",
            "holes": "6 6; 24 6; 24 24; 6 24 | 30 8; 52 8; 52 22; 30 22",
            "fillet_radius": 3,
        },
        lambda: (
            Polygon([(0, 0), (70, 0), (60, 30), (0, 30)])
            - rounded_box(6, 6, 24, 24, 3)
            - rounded_box(30, 8, 52, 22, 3)
        ),
    ),
}


@pytest.mark.parametrize("shape", MESHED)
def test_against_sectionproperties(shape):
    sizes, draw = MESHED[shape]
    assert_close(ours(shape, **sizes), solve(draw(), 2.0))


def test_the_error_estimate_covers_the_true_error():
    result = section(shape="polygon", points=[(0, 0), (2, 0), (1, sqrt(3))])
    assert (
        abs(result.torsion_constant / (sqrt(3) / 5) - 1)
        <= result.torsion_constant_error + 1e-9
        < 0.002
    )
    assert abs(result.section_modulus / 0.4 - 1) <= result.stress_error + 1e-9 < 0.02
