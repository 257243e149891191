"""The torsional buckling check of a tube, and warnings for slender bars and flat walls."""

from math import inf

from torsion.calculators.limits import Limits, factor_check, failure_stress
from torsion.calculators.outcome import Check, Outcome, Output
from torsion.calculators.properties import Properties
from torsion.mechanics import buckling
from torsion.units import kinds

OUTPUTS = (
    Output("buckling_stress", "Wall buckling stress", "tau_cr", kinds.STRESS),
    Output("buckling_torque", "Buckling torque", "T_cr", kinds.TORQUE),
    Output("buckling_safety_factor", "Buckling factor", "n_cr"),
)
NO_MODULUS = "The wall is thin enough to buckle. Give a modulus or a material to check that."
_USUAL_POISSON = 0.3
_STEEL_MODULUS = 200e9


def is_thin(diameter: float, bore: float) -> bool:
    """A thicker tube yields long before its wall can buckle."""
    radius, wall = buckling.mid_wall(diameter, bore)
    return radius >= buckling.THICKEST * wall


def elastic_constants(properties: Properties) -> tuple[float, float]:
    """E and Poisson's ratio from whichever moduli are known. E is 0 if neither is."""
    shear, elastic = properties.shear_modulus, properties.elastic_modulus
    if shear and elastic and 0 <= (poisson := elastic / (2 * shear) - 1) < 0.5:
        return elastic, poisson
    # One modulus, or two that fit no isotropic material: the one that gives less is trusted.
    implied = shear and 2 * (1 + _USUAL_POISSON) * shear
    return min(filter(None, (elastic, implied)), default=0.0), _USUAL_POISSON


def warn_of_column(out: Outcome, compression: float, rigidity: float, length: float | None) -> None:
    """``rigidity`` is EI. The ends' restraint is not known, so there is no verdict."""
    out.unchecked.append("Column buckling under the compressive axial force.")
    euler = buckling.euler_load(rigidity, length) if length else 0.0
    if 0 < euler < 4 * compression * (out.inputs.get("safety_factor") or 1):
        out.warn(
            f"The shaft may buckle as a column: Euler's load is {out.inputs.show(euler, kinds.FORCE)} "
            "with pinned ends, and a quarter of that with one end free."
        )


def check_column(out: Outcome, compression: float, rigidity: float) -> None:
    """A lone bar fails past the load that even clamped ends would not carry."""
    length = out.inputs.get("length")
    if length and 0 < (clamped := 4 * buckling.euler_load(rigidity, length)) < compression:
        detail = f"buckles at {out.inputs.show(clamped, kinds.FORCE)}, even clamped"
        out.checks.append(Check("column", "Column", compression / clamped, detail))
    else:
        warn_of_column(out, compression, rigidity, length)


def warn_of_helix(out: Outcome, torque: float, critical: float) -> None:
    """For a bar too thick to get the buckling check. ``critical`` is Greenhill's torque."""
    if 0 < critical < abs(torque) * (out.inputs.get("safety_factor") or 1):
        out.warn(
            "The shaft is so slender that it may buckle into a helix: Greenhill's torque is "
            f"{out.inputs.show(critical, kinds.TORQUE)} with hinged ends and no support between."
        )


def warn_of_flat_walls(
    out: Outcome, area: float, walls: list[tuple[float, float]], properties: Properties
) -> None:
    """For a closed section that is not round. ``area`` is within the mid-line of its walls."""
    elastic, poisson = elastic_constants(properties)
    flow = min(
        wall * buckling.plate_stress(elastic or _STEEL_MODULUS, poisson, width, wall)
        for width, wall in walls
    )
    carried = max(abs(out.results.get("torque", 0.0)), out.results.get("safe_torque", 0.0))
    if 2 * area * flow < carried * out.inputs.need("safety_factor"):
        out.warn(
            f"The walls are thin enough to buckle: if flat{'' if elastic else ' and of steel'}, at "
            f"about {out.inputs.show(2 * area * flow, kinds.TORQUE)}. No verdict covers that. "
            "For a round tube, use the check calculator."
        )


def check_buckling(
    out: Outcome,
    diameter: float,
    bore: float,
    torque: float,
    properties: Properties,
    limits: Limits,
) -> None:
    elastic, poisson = elastic_constants(properties)
    length = out.inputs.get("length")
    helix = (
        buckling.greenhill_torque(elastic, out.results["polar_moment"], length) if length else inf
    )
    if not is_thin(diameter, bore):
        warn_of_helix(out, torque, helix)
        return
    if not elastic:
        out.warn(NO_MODULUS)
        return
    if poisson == _USUAL_POISSON:
        out.notes.append(f"For buckling, Poisson's ratio is taken as {_USUAL_POISSON}.")
    out.let("E", elastic, kinds.MODULUS)
    out.let("nu", poisson)
    out.let("gamma", buckling.KNOCK_DOWN)
    radius, wall = buckling.mid_wall(diameter, bore)
    out.let("r", radius, kinds.LENGTH, "Mid-wall radius", "(D + d)/4")
    out.let("t", wall, kinds.LENGTH)
    formula = "gamma*E*(t/r)**1.5/(3*sqrt(2)*(1 - nu**2)**0.75)"
    if length and not buckling.is_long(radius, wall, length, poisson):
        formula = "0.747*gamma**0.75*E*(t/r)**1.25*sqrt(r/L)"
    stress = out.put(
        "buckling_stress", buckling.shell_stress(elastic, poisson, radius, wall, length), formula
    )
    critical, formula = buckling.shell_torque(stress, radius, wall), "2*pi*r**2*t*tau_cr"
    if helix < critical:
        critical, formula = helix, "pi*E*J/L"
    out.put("buckling_torque", critical, formula)
    if torque:
        out.let("T_k", abs(torque), kinds.TORQUE)
        factor = out.put("buckling_safety_factor", critical / abs(torque), "T_cr/T_k")
        out.checks.append(factor_check("buckling", "Buckling", factor, limits.factor))
    if critical < out.results.get("torque_capacity", 0):
        shown = out.inputs.show(critical, kinds.TORQUE)
        out.warn(
            f"The tube buckles at {shown}, before it reaches the capacity that stress alone allows. "
            "A thicker wall cures that."
        )
    yields = failure_stress(properties, limits.criterion)[0]
    if yields and stress > yields:
        out.notes.append(
            "The buckling values are elastic, and the tube yields before it reaches them."
        )
    if out.results.get("normal_stress"):
        out.unchecked.append("How bending and axial force lower the buckling torque.")
