"""Cuts an outline into panels: small near corners, fillets and thin walls, large elsewhere."""

from collections.abc import Generator
from math import pi

from torsion.mechanics.section.outline import SMOOTH, Edge, Outline, corners

_WIDEST_SWEEP = pi / 3.9
# A panel may be this many times as long as its distance from a feature, plus that feature's size.
_GROWTH = 2.0

# A place, the length over which the solution changes there, and whether that is without limit.
Feature = tuple[complex, float, bool]


def find_features(outline: Outline) -> Generator[None, None, list[Feature]]:
    edges = [(edge, edge.point(0.5), edge.length / 2) for loop in outline for edge in loop]
    features = []
    for loop in outline:
        for before, edge, turn in corners(loop):
            place, size = edge.start, min(before.length, edge.length)
            for other, middle, reach in edges:
                if abs(place - middle) - reach < size and other is not edge and other is not before:
                    size = min(size, other.distance(place))
            features.append((place, size / 2, turn < -SMOOTH))
            yield
    return features


def make_panels(
    outline: Outline, features: list[Feature], depth: int, coarseness: float
) -> Generator[None, None, list[Edge]]:
    """``depth`` is how many times the panels at a sharp inward corner are quartered."""
    sized = [
        (place, coarseness * size / (4**depth if sharp else 1)) for place, size, sharp in features
    ]
    panels = []
    for loop in outline:
        for edge in loop:
            waiting = [(edge, sized)]
            while waiting:
                panel, near = waiting.pop()
                middle, length = panel.point(0.5), panel.length
                room = length / (_GROWTH * coarseness) * 0.99
                near = [f for f in near if f[1] + max(0.0, abs(f[0] - middle) - length / 2) < room]
                if (near and length > 1e-7) or abs(panel.sweep) > _WIDEST_SWEEP:
                    waiting += [(half, near) for half in reversed(panel.halves())]
                else:
                    panels.append(panel)
            yield
    return panels
