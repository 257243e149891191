"""Preferred shaft diameters. They claim conformity to no standard."""

from math import ceil, floor

_MM = 1e-3
_INCH = 0.0254
# A size within rounding error of the need is large enough.
_SLACK = 1e-10

# Shaft ends follow the DIN 748-1 list as it is given in public code.
# fmt: off
_LISTS: dict[str, tuple[int, ...]] = {
    "metric": (6, 8, 10, 12, 15, *range(20, 81, 5)),
    "shaft-ends": (
        6, 7, 8, 9, 10, 11, 12, 14, 16, 19, 20, 22, 24, 25, 28, 30, 32, 35, 38, 40, 42, 45, 48,
        *range(50, 100, 5), *range(100, 201, 10), 220, 240, 250, *range(260, 441, 20), 450, 460,
        480, 500, 530, 560, 600, 630,
    ),
}
# fmt: on
SERIES = {"metric": "Metric", "shaft-ends": "Shaft ends", "inch": "Inch"}


def standard_diameter(needed: float, series: str) -> float | None:
    """The next size up, in m, or None past the end of the series.

    >>> standard_diameter(0.02531, "metric"), standard_diameter(0.02531, "shaft-ends")
    (0.03, 0.028)
    """
    needed *= 1 - _SLACK
    if series == "inch":
        inches = needed / _INCH
        step = 1 / 16 if inches <= 1 else 1 / 8 if inches <= 3 else 1 / 4 if inches <= 6 else 1 / 2
        return ceil(inches / step) * step * _INCH
    for size in _LISTS[series]:
        if size * _MM >= needed:
            return size / 1000
    return ceil(needed * 100) / 100 if series == "metric" else None


def standard_bore(largest: float, series: str) -> float:
    """A bore rounded down to a whole millimetre, or a sixteenth of an inch.

    >>> standard_bore(0.0576, "metric")
    0.057
    """
    steps_per_metre = 16 / _INCH if series == "inch" else 1000
    return floor(largest * (1 + _SLACK) * steps_per_metre) / steps_per_metre
