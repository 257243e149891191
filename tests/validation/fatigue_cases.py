from math import hypot

from tests.validation.cases import PSI, case
from torsion import fatigue, size


@case("shigley-7-1", tolerance=2e-4)
def shigley_7_1():
    """Kt, Kts, q and qs are the book's chart readings. It rounds ke to 0.814; Torsion does not."""
    result = fatigue(
        diameter="1.1 in",
        bending_moment_alternating="1260 lbf in",
        torque_mean="1100 lbf in",
        tensile_strength="105 ksi",
        yield_strength="82 ksi",
        surface="machined",
        reliability="99 %",
        kt=1.68,
        kts=1.42,
        q=0.85,
        qs=0.88,
    )
    return {
        "Kf": result.kf,
        "Kfs": result.kfs,
        "ka": result.surface_factor,
        "kb": result.size_factor,
        "Se_kpsi": result.endurance_limit / PSI / 1e3,
        "sigma_a_psi": result.alternating_stress / PSI,
        "sigma_m_psi": result.mean_stress / PSI,
        "n_goodman": result.goodman_safety_factor,
        "n_gerber": result.gerber_safety_factor,
        "n_asme_elliptic": result.elliptic_safety_factor,
        "n_soderberg": result.soderberg_safety_factor,
        "n_yield": result.yield_safety_factor,
    }


@case("marin-neuber-690", tolerance=3e-3)
def marin_neuber():
    """The worksheet uses the book's rounded metric constants, and z = 1.288 for 90 %."""
    result = fatigue(
        diameter="32 mm",
        notch="shoulder",
        large_diameter="38 mm",
        radius="3 mm",
        kt=1.65,
        tensile_strength="690 MPa",
        surface="ground",
        temperature="300 °C",
        reliability=0.9,
    )
    return {
        "ka": result.surface_factor,
        "kb": result.size_factor,
        "kd": result.temperature_factor,
        "ke": result.reliability_factor,
        "q": result.q,
        "qs": result.qs,
        "Kf": result.kf,
    }


@case("singh-6.1")
def singh_6_1():
    result = size(
        torque=150,
        bending_moment=hypot(875, 175),
        bending_shock_factor=1.5,
        keyway=True,
        yield_strength="380 MPa",
        tensile_strength="650 MPa",
        criterion="shaft-code",
    )
    return {"d_mm": result.min_diameter * 1e3}
