"""Buckling of a whole shaft's thin tubes, and of the shaft as a column."""

from math import inf

from torsion.calculators.buckling import (
    NO_MODULUS,
    elastic_constants,
    is_thin,
    warn_of_column,
    warn_of_helix,
)
from torsion.calculators.limits import factor_check
from torsion.calculators.outcome import Outcome
from torsion.calculators.shaft.reading import Layout
from torsion.mechanics.buckling import greenhill_torque, mid_wall, shell_stress, shell_torque
from torsion.mechanics.circular import polar_moment
from torsion.mechanics.shaft.statics import Sample


def check_stability(out: Outcome, layout: Layout, samples: list[Sample]) -> None:
    """On the safe side, each section is taken to run the whole length of the shaft."""
    length, least = layout.shaft.length, inf
    constants = list(map(elastic_constants, layout.properties))
    slenderest = 0.0, inf  # a thick section's torque, and Greenhill's
    for at in samples:
        if not (at.diameter and at.torque):
            continue
        elastic, poisson = constants[at.segment_index]
        torque = abs(at.torque)
        helix = greenhill_torque(elastic, polar_moment(at.diameter, at.bore), length)
        if not is_thin(at.diameter, at.bore):
            if elastic and torque / helix > slenderest[0] / slenderest[1]:
                slenderest = torque, helix
        elif not elastic:
            out.warn(NO_MODULUS)
        else:
            radius, wall = mid_wall(at.diameter, at.bore)
            stress = shell_stress(elastic, poisson, radius, wall, length)
            least = min(least, shell_torque(stress, radius, wall) / torque, helix / torque)
    warn_of_helix(out, *slenderest)
    if least < inf:
        out.checks.append(
            factor_check("buckling", "Buckling", least, out.inputs.need("safety_factor"))
        )
    if pressed := [at for at in samples if at.axial < 0]:
        rigidity = min(
            constants[at.segment_index][0] * polar_moment(at.diameter, at.bore) / 2
            for at in pressed
        )
        warn_of_column(out, -min(at.axial for at in pressed), rigidity, length)
