"""Outlines made of straight lines and circular arcs. The material lies left of every edge."""

from cmath import phase, rect
from collections.abc import Iterator, Sequence
from math import pi, sin, tan
from typing import NamedTuple

# A smaller turn is rounding in the typed points, not a corner.
SMOOTH = 0.005


class Edge(NamedTuple):
    start: complex
    end: complex
    sweep: float = 0.0  # the angle that an arc turns through, positive to the left

    @property
    def length(self) -> float:
        chord = abs(self.end - self.start)
        return chord * self.sweep / (2 * sin(self.sweep / 2)) if self.sweep else chord

    @property
    def centre(self) -> complex:
        return (self.start + self.end) / 2 + 0.5j * (self.end - self.start) / tan(self.sweep / 2)

    def point(self, share: float) -> complex:
        if self.sweep:
            along = rect(
                sin(share * self.sweep / 2) / sin(self.sweep / 2), (share - 1) * self.sweep / 2
            )
            return self.start + (self.end - self.start) * along
        return self.start + share * (self.end - self.start)

    def heading(self, share: float) -> complex:
        chord = self.end - self.start
        return chord * rect(1 / abs(chord), (share - 0.5) * self.sweep)

    def halves(self) -> tuple["Edge", "Edge"]:
        middle = self.point(0.5)
        return Edge(self.start, middle, self.sweep / 2), Edge(middle, self.end, self.sweep / 2)

    def distance(self, to: complex) -> float:
        if self.sweep:
            centre = self.centre
            if (
                to == centre
                or abs(phase((to - centre) / (self.point(0.5) - centre))) <= abs(self.sweep) / 2
            ):
                return abs(abs(to - centre) - abs(self.start - centre))
            return min(abs(to - self.start), abs(to - self.end))
        share = ((to - self.start) / (self.end - self.start)).real
        return abs(to - self.point(min(1.0, max(0.0, share))))


Loop = list[Edge]
# The outside first, anticlockwise; then the holes, clockwise.
Outline = list[Loop]


def polygon(points: Sequence[complex]) -> Loop:
    return [Edge(a, b) for a, b in zip(points, [*points[1:], points[0]], strict=True)]


def circle(centre: complex, radius: float) -> Loop:
    return [Edge(centre + radius, centre - radius, pi), Edge(centre - radius, centre + radius, pi)]


def reverse(loop: Loop) -> Loop:
    return [Edge(edge.end, edge.start, -edge.sweep) for edge in reversed(loop)]


def moved(outline: Outline, origin: complex, scale: complex) -> Outline:
    return [
        [Edge((e.start - origin) * scale, (e.end - origin) * scale, e.sweep) for e in loop]
        for loop in outline
    ]


def corners(loop: Loop) -> Iterator[tuple[Edge, Edge, float]]:
    """Each edge with the one before it, and the turn between them. Inward corners are negative."""
    for before, edge in zip([loop[-1], *loop[:-1]], loop, strict=True):
        yield before, edge, phase(edge.heading(0) / before.heading(1))


def sharp_inward_corners(outline: Outline) -> list[complex]:
    return [edge.start for loop in outline for _, edge, turn in corners(loop) if turn < -SMOOTH]


def signed_area(loop: Loop) -> float:
    total, origin = 0.0, loop[0].start
    for edge in loop:
        total += ((edge.start - origin).conjugate() * (edge.end - origin)).imag / 2
        if edge.sweep:
            total += (edge.length / edge.sweep) ** 2 * (edge.sweep - sin(edge.sweep)) / 2
    return total


def trace(loop: Loop) -> list[complex]:
    """Points along a loop, close enough on arcs to draw it."""
    counts = [1 + int(abs(edge.sweep) / 0.06) for edge in loop]
    return [
        edge.point(step / count)
        for edge, count in zip(loop, counts, strict=True)
        for step in range(count)
    ]


def bounds(outline: Outline) -> tuple[complex, complex]:
    points = [edge.start for edge in outline[0]]
    for arc in (edge for edge in outline[0] if edge.sweep):
        radius = abs(arc.start - arc.centre)
        compass = (arc.centre + radius * direction for direction in (1, 1j, -1, -1j))
        points += [point for point in compass if arc.distance(point) < 1e-9 * radius]
    xs, ys = [point.real for point in points], [point.imag for point in points]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def crossings(points: Sequence[complex], y: float) -> list[float]:
    """Where a closed chain of points crosses a level line."""
    return [
        a.real + (y - a.imag) * (b.real - a.real) / (b.imag - a.imag)
        for a, b in zip(points, [*points[1:], points[0]], strict=True)
        if (a.imag > y) != (b.imag > y)
    ]


def encloses(loop: Loop, point: complex) -> bool:
    return sum(x > point.real for x in crossings(trace(loop), point.imag)) % 2 == 1


class NoRoomError(ValueError):
    """The argument is the corner at which a radius does not fit."""


def rounded(loop: Loop, radius: float, *, inward: bool = True) -> Loop:
    """Round the inward (or the outward) corners between straight edges."""
    turns = [
        turn if (-turn if inward else turn) > SMOOTH and not (before.sweep or edge.sweep) else 0.0
        for before, edge, turn in corners(loop)
    ]
    if not radius or not any(turns):
        return loop
    cuts = [radius * tan(abs(turn) / 2) for turn in turns]
    result = []
    for index, edge in enumerate(loop):
        following = (index + 1) % len(loop)
        left = edge.length - cuts[index] - cuts[following]
        if left < -1e-9 * edge.length:
            raise NoRoomError(edge.start if cuts[index] else edge.end)
        end = edge.end - cuts[following] * edge.heading(1)
        if left > 1e-9 * edge.length:
            result.append(Edge(edge.start + cuts[index] * edge.heading(0), end, edge.sweep))
        if turns[following]:
            result.append(
                Edge(end, edge.end + cuts[following] * loop[following].heading(0), turns[following])
            )
    return result
