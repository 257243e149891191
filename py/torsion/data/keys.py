"""Parallel keys by shaft diameter, after DIN 6885-1 and ANSI B17.1, from secondary sources."""

from typing import NamedTuple


class Key(NamedTuple):
    width: float
    height: float
    depth: float  # of the keyseat in the shaft


# fmt: off
# Up to and including this diameter: width, height, depth, in mm. The first row starts at 6.
_METRIC = {
    8: (2, 2, 1.2), 10: (3, 3, 1.8), 12: (4, 4, 2.5), 17: (5, 5, 3), 22: (6, 6, 3.5), 30: (8, 7, 4),
    38: (10, 8, 5), 44: (12, 8, 5), 50: (14, 9, 5.5), 58: (16, 10, 6), 65: (18, 11, 7),
    75: (20, 12, 7.5), 85: (22, 14, 9), 95: (25, 14, 9), 110: (28, 16, 10), 130: (32, 18, 11),
    150: (36, 20, 12), 170: (40, 22, 13), 200: (45, 25, 15), 230: (50, 28, 17), 260: (56, 32, 20),
    290: (63, 32, 20), 330: (70, 36, 22), 380: (80, 40, 25), 440: (90, 45, 28), 500: (100, 50, 31),
}
# Width and height in inches, from above 5/16. Square keys are preferred up to 6 1/2.
_INCH = {
    7/16: (3/32, 3/32), 9/16: (1/8, 1/8), 7/8: (3/16, 3/16), 1.25: (1/4, 1/4), 1.375: (5/16, 5/16),
    1.75: (3/8, 3/8), 2.25: (1/2, 1/2), 2.75: (5/8, 5/8), 3.25: (3/4, 3/4), 3.75: (7/8, 7/8),
    4.5: (1, 1), 5.5: (1.25, 1.25), 6.5: (1.5, 1.5), 7.5: (1.75, 1.5), 9: (2, 1.5), 11: (2.5, 1.75),
}
# fmt: on
_TABLES: dict[str, tuple[float, float, dict[float, tuple[float, float, float]]]] = {
    "metric": (1e-3, 6, {float(top): key for top, key in _METRIC.items()}),
    "inch": (0.0254, 5 / 16 + 1e-6, {top: (w, h, h / 2) for top, (w, h) in _INCH.items()}),
}


def standard_key(diameter: float, standard: str) -> Key | None:
    """The key for a shaft, in m, or None outside the table.

    >>> standard_key(0.040, "metric")
    Key(width=0.012, height=0.008, depth=0.005)
    """
    unit, smallest, rows = _TABLES[standard]
    size = round(diameter / unit, 9)
    fitting = (key for top, key in rows.items() if smallest <= size <= top)
    return next((Key(*(round(value * unit, 9) for value in key)) for key in fitting), None)
