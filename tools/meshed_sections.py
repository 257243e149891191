"""Sections drawn with Shapely and solved by sectionproperties: the oracle for tests and benchmarks.

Lengths are in mm.
"""

from typing import Any

from sectionproperties.analysis import Section
from sectionproperties.pre import Geometry
from shapely import Point, box


def disc(diameter: float, x: float = 0.0, quarter_points: int = 48) -> Any:
    return Point(x, 0).buffer(diameter / 2, quad_segs=quarter_points)


def rounded_box(
    left: float, bottom: float, right: float, top: float, radius: float, points: int = 24
) -> Any:
    return box(left + radius, bottom + radius, right - radius, top - radius).buffer(
        radius, quad_segs=points
    )


def keyed_shaft(quarter_points: int = 48, fillet_points: int = 24) -> Any:
    """Ø40, with a keyway 12 wide and 5 deep, fillets 0.8."""
    return disc(40, 0, quarter_points) - rounded_box(-6, 15, 6, 30, 0.8, fillet_points)


def solve(shape: Any, element_area: float) -> tuple[float, float]:
    """The torsion constant in mm⁴, and the peak stress in MPa at 100 N·m."""
    section = Section(Geometry(shape.simplify(1e-6)).create_mesh(mesh_sizes=element_area))
    section.calculate_geometric_properties()
    section.calculate_warping_properties()
    stresses = section.calculate_stress(mzz=100e3).get_stress()[0]["sig_zxy_mzz"]
    return float(section.get_j()), float(stresses.max())
