"""Typed points to a sound outline, or the reason why they make none."""

from collections.abc import Sequence

from torsion.mechanics.section import outline as geometry
from torsion.mechanics.section.outline import Edge, Loop, Outline

_TOUCHING = 1e-9


class OutlineError(ValueError):
    """``loop`` is 0 for the outside and counts the holes from 1. ``near`` is a place, if any."""

    def __init__(self, loop: int, cause: str, near: complex | None = None) -> None:
        super().__init__(cause)
        self.loop, self.near = loop, near


def _without_repeats(points: Sequence[complex], tolerance: float) -> list[complex]:
    kept: list[complex] = []
    for point in points:
        if not kept or abs(point - kept[-1]) > tolerance:
            kept.append(point)
    return kept[:-1] if len(kept) > 1 and abs(kept[0] - kept[-1]) <= tolerance else kept


def _side(edge: Edge, point: complex) -> float:
    return ((edge.end - edge.start).conjugate() * (point - edge.start)).imag


def _meet(a: Edge, b: Edge, tolerance: float) -> bool:
    if _side(a, b.start) * _side(a, b.end) < 0 and _side(b, a.start) * _side(b, a.end) < 0:
        return True
    return (
        min(a.distance(b.start), a.distance(b.end), b.distance(a.start), b.distance(a.end))
        <= tolerance
    )


def require_no_crossing(loops: Outline, tolerance: float) -> None:
    """For straight edges. Only those that overlap both across and up are compared."""
    boxes = sorted(
        (*sorted((e.start.real, e.end.real)), *sorted((e.start.imag, e.end.imag)), number, index)
        for number, loop in enumerate(loops)
        for index, e in enumerate(loop)
    )
    active: list[tuple[float, float, float, int, int]] = []
    for left, right, low, high, number, index in boxes:
        edge = loops[int(number)][int(index)]
        active = [box for box in active if box[0] >= left - tolerance]
        for _, other_low, other_high, other_number, other_index in active:
            if other_low > high + tolerance or other_high < low - tolerance:
                continue
            other = loops[other_number][other_index]
            if (
                other_number == number
                and (edge.start == other.end or edge.end == other.start)
                and (abs(index - other_index) in (1, len(loops[other_number]) - 1))
            ):
                folded = abs(edge.heading(0) + other.heading(0)) < 1e-7
            else:
                folded = _meet(edge, other, tolerance)
            if folded:
                first, second = sorted((int(number), other_number))
                what = "itself" if first == second else "another hole" if first else "the outline"
                raise OutlineError(second, f"crosses or touches {what}", edge.point(0.5))
        active.append((right, low, high, int(number), int(index)))


def _canonical(loop: Loop, *, is_hole: bool) -> Loop:
    """Wound the right way, and with no points in the middle of a straight run."""
    if (geometry.signed_area(loop) < 0) != is_hole:
        loop = geometry.reverse(loop)
    return geometry.polygon(
        [edge.start for _, edge, turn in geometry.corners(loop) if abs(turn) > 1e-7]
    )


def make_outline(chains: Sequence[Sequence[complex]]) -> Outline:
    """The first chain of points is the outside. Either winding will do."""
    tolerance = _TOUCHING * max(abs(point - chains[0][0]) for point in chains[0])
    loops = []
    for number, chain in enumerate(chains):
        points = _without_repeats(chain, tolerance)
        if len(points) < 3:
            raise OutlineError(number, "needs at least three different points")
        chord = Edge(points[0], max(points, key=lambda point: abs(point - points[0])))
        if all(abs(_side(chord, point)) <= tolerance * chord.length for point in points):
            raise OutlineError(number, "has zero area: its points lie on one line")
        loops.append(geometry.polygon(points))
    require_no_crossing(loops, tolerance)
    for number, hole in enumerate(loops[1:], 1):
        if not geometry.encloses(loops[0], hole[0].start):
            raise OutlineError(number, "lies outside the outline")
        if any(
            other is not hole and geometry.encloses(other, hole[0].start) for other in loops[1:]
        ):
            raise OutlineError(number, "lies inside another hole")
    return [_canonical(loop, is_hole=number > 0) for number, loop in enumerate(loops)]
