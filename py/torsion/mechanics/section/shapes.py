"""The outer loops of the named shapes. Their dimensions are taken to fit."""

from cmath import phase, rect
from math import asin, pi, sqrt

from torsion.mechanics.section.outline import (
    Edge,
    Loop,
    NoRoomError,
    moved,
    polygon,
    reverse,
    rounded,
)


def rectangle(width: float, height: float) -> Loop:
    return polygon(
        [complex(x * width, y * height) / 2 for x, y in ((1, -1), (1, 1), (-1, 1), (-1, -1))]
    )


def regular(sides: int, corner_radius: float) -> Loop:
    """Standing on a side."""
    return polygon(
        [rect(corner_radius, (2 * side + 1) * pi / sides - pi / 2) for side in range(sides)]
    )


def _arc(start: complex, end: complex) -> Loop:
    """Anticlockwise about the origin, in two halves so that neither nears a whole turn."""
    sweep = phase(end / start) % (2 * pi)
    middle = start * rect(1, sweep / 2)
    return [Edge(start, middle, sweep / 2), Edge(middle, end, sweep / 2)]


def flats(diameter: float, depth: float, count: int) -> Loop:
    height = diameter / 2 - depth
    right = complex(sqrt(depth * (diameter - depth)), height)
    left = -right.conjugate()
    if count == 1:
        return [Edge(right, left), *_arc(left, right)]
    return [Edge(right, left), *_arc(left, -right), Edge(-right, -left), *_arc(-left, right)]


def keyway(diameter: float, width: float, depth: float, radius: float) -> Loop:
    """``depth`` is on the centre line, from where the surface was."""
    lip = complex(width / 2, sqrt(diameter**2 - width**2) / 2)
    floor = complex(width / 2, diameter / 2 - depth)
    points = [lip, floor, -floor.conjugate(), -lip.conjugate()]
    return rounded([*polygon(points)[:3], *_arc(points[3], lip)], radius)


def spline(diameter: float, root_diameter: float, teeth: int, width: float, radius: float) -> Loop:
    """Straight-sided teeth, with a fillet where each flank meets the root circle."""
    half, root = width / 2, root_diameter / 2
    tip = complex(sqrt(diameter**2 / 4 - half**2), half)
    # The fillet's centre lies a radius from the flank and a radius outside the root circle.
    angle = asin((half + radius) / (root + radius))
    foot = complex(rect(root + radius, angle).real, half)
    if radius and (foot.real >= tip.real or angle >= pi / teeth):
        raise NoRoomError(foot)
    toe, pitch = rect(root, angle), rect(1, 2 * pi / teeth)
    flank = [Edge(tip, foot), Edge(foot, toe, angle - pi / 2)][: 2 if radius else 1]
    mirrored = [Edge(e.end.conjugate(), e.start.conjugate(), e.sweep) for e in reversed(flank)]
    tooth = [
        *mirrored,
        Edge(tip.conjugate(), tip, 2 * phase(tip)),
        *flank,
        Edge(toe, toe.conjugate() * pitch, 2 * (pi / teeth - angle)),
    ]
    return [edge for number in range(teeth) for edge in moved([tooth], 0, 1j * pitch**number)[0]]


def slit_tube(diameter: float, wall: float) -> Loop:
    """The slit is drawn narrow: half a degree."""
    outer, inner = (
        rect(radius, pi / 2 + pi / 720) for radius in (diameter / 2, diameter / 2 - wall)
    )
    back = reverse(_arc(inner, -inner.conjugate()))
    return [
        *_arc(outer, -outer.conjugate()),
        Edge(-outer.conjugate(), -inner.conjugate()),
        *back,
        Edge(inner, outer),
    ]


def _chain(*coordinates: tuple[float, float]) -> Loop:
    return polygon([complex(x, y) for x, y in coordinates])


def angle_bar(width: float, height: float, wall: float) -> Loop:
    return _chain((0, 0), (width, 0), (width, wall), (wall, wall), (wall, height), (0, height))


def channel(width: float, height: float, web: float, flange: float) -> Loop:
    top = height - flange
    return _chain(
        (0, 0),
        (width, 0),
        (width, flange),
        (web, flange),
        (web, top),
        (width, top),
        (width, height),
        (0, height),
    )


def i_beam(width: float, height: float, web: float, flange: float) -> Loop:
    x, y, inner = width / 2, height / 2, height / 2 - flange
    right = [(x, -y), (x, -inner), (web / 2, -inner), (web / 2, inner), (x, inner), (x, y)]
    return _chain(*right, *((-a, -b) for a, b in right))
