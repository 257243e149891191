"""Elastic torsion of a straight round bar or tube (Gere, Mechanics of Materials, chapter 3).

All values are SI. Every function takes floats or NumPy arrays, and raises ValueError outside
its range.
"""

from math import pi

from torsion.mechanics.ranges import require


def area(diameter: float, bore: float = 0.0) -> float:
    """Area of a round section, A = π(D² − d²)/4, in m², for 0 ≤ d < D.

    >>> round(area(0.050) * 1e6, 1)
    1963.5
    """
    require((bore >= 0) & (bore < diameter), "the bore must be from 0 up to the diameter")
    return pi / 4 * (diameter - bore) * (diameter + bore)


def polar_moment(diameter: float, bore: float = 0.0) -> float:
    """Polar second moment, J = π(D⁴ − d⁴)/32, in m⁴. Factored so a thin wall loses no digits.

    >>> round(polar_moment(0.050) * 1e12)
    613592
    """
    return area(diameter, bore) * (diameter**2 + bore**2) / 8


def section_modulus(diameter: float, bore: float = 0.0) -> float:
    """Polar section modulus, Zp = J/(D/2), in m³.

    >>> round(section_modulus(0.050) * 1e9)
    24544
    """
    return 2 * polar_moment(diameter, bore) / diameter


def max_shear_stress(torque: float, diameter: float, bore: float = 0.0) -> float:
    """Size of the shear stress at the surface, τ = |T|/Zp, in Pa.

    >>> round(max_shear_stress(1000, 0.050) / 1e6, 2)
    40.74
    """
    return abs(torque) / section_modulus(diameter, bore)


def twist(
    torque: float, length: float, shear_modulus: float, diameter: float, bore: float = 0.0
) -> float:
    """Angle of twist, θ = TL/(GJ), in rad, with the sign of the torque.

    >>> round(twist(1000, 1, 79e9, 0.050), 5)
    0.02063
    """
    require((length > 0) & (shear_modulus > 0), "length and shear modulus must be positive")
    return torque * length / (shear_modulus * polar_moment(diameter, bore))


def torque_from_power(power: float, speed: float) -> float:
    """Torque, T = P/ω, in N·m, for a speed in rad/s that is not zero.

    >>> torque_from_power(1000, 50)
    20.0
    """
    require(speed != 0, "the speed must not be zero")
    return power / speed


def normal_stress(moment: float, axial_force: float, diameter: float, bore: float = 0.0) -> float:
    """Size of the largest normal stress, σ = 2|M|/Zp + |F|/A, in Pa.

    >>> round(normal_stress(1000, 0, 0.050) / 1e6, 2)
    81.49
    """
    bending = 2 * abs(moment) / section_modulus(diameter, bore)
    return bending + abs(axial_force) / area(diameter, bore)


def diameter_for_stress(torque: float, allowable_stress: float, bore_ratio: float = 0.0) -> float:
    """Diameter at which τ reaches the allowable, D = ∛(16|T|/(πτ(1 − k⁴))), in m.

    >>> round(diameter_for_stress(1200, 40e6) * 1e3, 2)
    53.46
    """
    require(allowable_stress > 0, "the allowable stress must be positive")
    cube = abs(torque) / (allowable_stress * section_modulus(1.0, bore_ratio))
    diameter: float = cube ** (1 / 3)
    return diameter


def diameter_for_twist(
    torque: float, twist_rate: float, shear_modulus: float, bore_ratio: float = 0.0
) -> float:
    """Diameter that twists at a given rate in rad/m, D = ∜(32|T|/(πGθ′(1 − k⁴))), in m.

    >>> round(diameter_for_twist(5000, 0.5 * pi / 180, 79e9, 0.6) * 1e3, 2)
    95.98
    """
    require((twist_rate > 0) & (shear_modulus > 0), "twist rate and shear modulus must be positive")
    fourth = abs(torque) / (shear_modulus * twist_rate * polar_moment(1.0, bore_ratio))
    diameter: float = fourth**0.25
    return diameter
