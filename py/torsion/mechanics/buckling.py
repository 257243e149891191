"""Elastic buckling of a tube (NASA SP-8007, from secondary sources), a flat wall and a bar."""

from math import pi, sqrt

from torsion.mechanics.ranges import require

# Real tubes are imperfect and buckle early: γ^(3/4) = 0.67.
KNOCK_DOWN = 0.586
THICKEST = 5 * (1 - 1e-9)  # mid-wall radius over wall; exactly 5 counts, however it rounds


def mid_wall(diameter: float, bore: float) -> tuple[float, float]:
    """A tube's mid-wall radius and its wall."""
    return (diameter + bore) / 4, (diameter - bore) / 2


def shell_torque(stress: float, radius: float, wall: float) -> float:
    """The torque that gives a thin wall this shear stress, T = 2πr²tτ."""
    return 2 * pi * radius**2 * wall * stress


def is_long(radius: float, wall: float, length: float, poisson: float) -> bool:
    """Whether the ends no longer help: Z > 78(r/t)²(1 − ν²)."""
    return length**2 * sqrt(1 - poisson**2) / (radius * wall) > 78 * (radius / wall) ** 2 * (
        1 - poisson**2
    )


def shell_stress(
    modulus: float,
    poisson: float,
    radius: float,
    wall: float,
    length: float | None,
    knock_down: float = KNOCK_DOWN,
) -> float:
    """Shear stress at which the wall ripples, in Pa. With no length, that of a long tube.

    >>> [round(shell_stress(200e9, 0.3, 0.05, 0.001, length, 1) / 1e6, 1) for length in (0.5, 2, None)]
    [355.3, 177.7, 143.1]
    """
    require(radius >= THICKEST * wall > 0, "shell theory needs a thin wall")
    if length is None or is_long(radius, wall, length, poisson):
        return float(
            knock_down * modulus * (wall / radius) ** 1.5 / (3 * sqrt(2) * (1 - poisson**2) ** 0.75)
        )
    return float(
        0.747 * knock_down**0.75 * modulus * (wall / radius) ** 1.25 * sqrt(radius / length)
    )


def plate_stress(modulus: float, poisson: float, width: float, wall: float) -> float:
    """Shear stress at which a long flat wall with hinged edges ripples, in Pa.

    τ = 5.34·π²E/(12(1 − ν²))·(t/b)², after EN 1993-1-5, annex A, where E = 210 GPa gives
    5.34 × 190,000·(t/b)² MPa.

    >>> round(plate_stress(210e9, 0.3, 0.1, 0.001) / 1e6)
    101
    """
    return 5.34 * pi**2 * modulus / (12 * (1 - poisson**2)) * (wall / width) ** 2


def euler_load(rigidity: float, length: float) -> float:
    """Force that buckles a column with pinned ends, F = π²EI/L², in N."""
    return pi**2 * rigidity / length**2


def greenhill_torque(modulus: float, polar_moment: float, length: float) -> float:
    """Torque that throws a bar with hinged ends into a helix, T = 2πEI/L, in N·m."""
    return pi * modulus * polar_moment / length
