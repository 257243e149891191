"""The torsional buckling check of a tube."""

from math import pi

from torsion.calculators.limits import Limits, factor_check, failure_stress
from torsion.calculators.outcome import Outcome, Output
from torsion.calculators.properties import Properties
from torsion.mechanics import buckling
from torsion.units import kinds

OUTPUTS = (
    Output("buckling_stress", "Wall buckling stress", "tau_cr", kinds.STRESS),
    Output("buckling_torque", "Buckling torque", "T_cr", kinds.TORQUE),
    Output("buckling_safety_factor", "Buckling factor", "n_cr"),
)
_USUAL_POISSON = 0.3


def is_thin(diameter: float, bore: float) -> bool:
    """A thicker tube yields long before its wall can buckle."""
    return (diameter + bore) / 4 >= buckling.THICKEST * ((diameter - bore) / 2)


def check_buckling(
    out: Outcome,
    diameter: float,
    bore: float,
    torque: float,
    properties: Properties,
    limits: Limits,
) -> None:
    if not is_thin(diameter, bore):
        return
    shear, elastic = properties.shear_modulus, properties.elastic_modulus
    poisson = elastic / (2 * shear) - 1 if shear and elastic else _USUAL_POISSON
    if not 0 <= poisson < 0.5:
        # The moduli are not of one isotropic material, so the one that gives less is trusted.
        poisson, elastic = _USUAL_POISSON, min(elastic or 0, 2.6 * (shear or 0))
    if not elastic:
        if not shear:
            out.warn(
                "The wall is thin enough to buckle. Give a shear modulus or a material to check that."
            )
            return
        elastic = 2.6 * shear
        out.notes.append(f"For buckling, Poisson's ratio is taken as {_USUAL_POISSON}.")
    out.let("E", elastic, kinds.MODULUS)
    out.let("nu", poisson)
    out.let("gamma", buckling.KNOCK_DOWN)
    radius = out.let("r", (diameter + bore) / 4, kinds.LENGTH, "Mid-wall radius", "(D + d)/4")
    wall = out.let("t", (diameter - bore) / 2, kinds.LENGTH)
    length = out.inputs.get("length")
    formula = "gamma*E*(t/r)**1.5/(3*sqrt(2)*(1 - nu**2)**0.75)"
    if length and not buckling.is_long(radius, wall, length, poisson):
        formula = "0.747*gamma**0.75*E*(t/r)**1.25*sqrt(r/L)"
    stress = out.put(
        "buckling_stress", buckling.shell_stress(elastic, poisson, radius, wall, length), formula
    )
    critical, formula = 2 * pi * radius**2 * wall * stress, "2*pi*r**2*t*tau_cr"
    if (
        length
        and (helix := buckling.greenhill_torque(elastic, out.results["polar_moment"], length))
        < critical
    ):
        critical, formula = helix, "pi*E*J/L"
    out.put("buckling_torque", critical, formula)
    if torque:
        out.let("T_k", abs(torque), kinds.TORQUE)
        factor = out.put("buckling_safety_factor", critical / abs(torque), "T_cr/T_k")
        out.checks.append(factor_check("buckling", "Buckling", factor, limits.factor))
    if critical < out.results.get("torque_capacity", 0):
        shown = out.inputs.show(critical, kinds.TORQUE)
        out.warn(
            f"The tube buckles at {shown}, before it reaches the capacity that stress alone allows."
        )
    yields = failure_stress(properties, limits.criterion)[0]
    if yields and stress > yields:
        out.notes.append(
            "The buckling values are elastic, and the tube yields before it reaches them."
        )
    if out.results.get("normal_stress"):
        out.unchecked.append("How bending and axial force lower the buckling torque.")
