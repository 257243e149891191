from math import degrees, pi, sqrt

from tests.validation.cases import case
from torsion import section


@case("beer-sp3.9")
def beer_sp3_9():
    """The source uses tabulated coefficients; Torsion sums the series."""

    def capacity(shape, width, height, **more):
        return section(
            shape=shape, width=width, height=height, allowable_stress=40e6, **more
        ).torque_capacity

    return {
        "T_square_Nm": capacity("rectangle", 0.04, 0.04),
        "T_flat_Nm": capacity("rectangle", 0.064, 0.025),
        "T_tube_Nm": capacity("thin-box", 0.04, 0.04, wall=0.006),
    }


@case("boresi-6.8")
def boresi_6_8():
    """The transcription uses the polar moment for the torsion constant, so its twist is too low."""
    first, second = (
        section(
            shape="rectangle",
            width=width,
            height=height,
            length=length,
            torque=torque,
            shear_modulus=77.5e9,
        )
        for width, height, length, torque in ((0.06, 0.04, 3, 1150), (0.04, 0.03, 1.5, 400))
    )
    return {
        "tau_max_MPa": first.max_shear_stress / 1e6,
        "tip_twist_rad": first.twist + second.twist,
    }


@case("kazimi-6.16")
def kazimi_6_16():
    """The source rounds its coefficients to two digits."""
    sections = {
        "square": section(shape="rectangle", width=1, height=1),
        "ellipse": section(shape="ellipse", width=2, height=1),
        "triangle": section(shape="triangle", side=sqrt(3)),
        "rectangle": section(shape="rectangle", width=2, height=1),
    }
    return {
        f"{name}_{quality}_ratio": result.results[f"{quality}_against_round"]
        for name, result in sections.items()
        for quality in ("stiffness", "strength")
    }


@case("ellipse-40x25")
def ellipse():
    return {"K_mm4": section(shape="ellipse", width=0.08, height=0.05).torsion_constant * 1e12}


@case("pytel-3.6")
def pytel_3_6():
    tube = {
        "shape": "thin-tube",
        "enclosed_area": pi * 0.025**2 / 2,
        "walls": [(pi * 0.025, 0.002), (0.05, 0.003)],
    }
    torque = section(**tube, allowable_stress=40e6).torque_capacity
    return {
        "T_Nm": torque,
        "twist_deg": degrees(section(**tube, torque=torque, length=1.2, shear_modulus=28e9).twist),
    }
