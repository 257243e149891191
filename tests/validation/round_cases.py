"""A case's docstring is its remark in docs/validation.md."""

from math import degrees

from tests.validation.cases import LBFT, LBIN, PSI, case
from torsion import check, size, solve


@case("gere-3.1")
def gere_3_1():
    bar = check(
        torque="250 lb ft",
        diameter="1.5 in",
        length="54 in",
        shear_modulus="11.5e6 psi",
        allowable_stress="6000 psi",
        twist_limit="2.5 deg",
    )
    return {
        "tau_max_psi": bar.max_shear_stress / PSI,
        "twist_deg": degrees(bar.twist),
        "T_allow_lbft": min(bar.safe_torque, bar.twist_limit_torque) / LBFT,
    }


@case("beer-3.01")
def beer_3_01():
    tube = {"diameter": "60 mm", "bore": "40 mm", "length": "1.5 m", "shear_modulus": "77 GPa"}
    at_limit = solve(unknown="torque", max_shear_stress="120 MPa", **tube)
    # 70 MPa at the bore is 70 × 60/40 at the surface.
    at_bore_stress = solve(unknown="torque", max_shear_stress="105 MPa", **tube)
    return {
        "T_allow_kNm": at_limit.torque / 1e3,
        "tau_bore_at_T_allow_MPa": at_limit.bore_shear_stress / 1e6,
        "T_for_twist_kNm": solve(unknown="torque", twist="2 deg", **tube).torque / 1e3,
        "twist_for_bore_stress_deg": degrees(at_bore_stress.twist),
    }


@case("gere-3.2")
def gere_3_2():
    """Twist governs both shafts; the transcription prints only the diameters for stress."""
    duty = {
        "torque": 1200,
        "allowable_stress": 40e6,
        "twist_limit": "0.75 deg/m",
        "shear_modulus": 78e9,
    }
    solid, hollow = size(**duty), size(bore_ratio=0.8, **duty)
    tube = check(diameter=hollow.min_diameter, bore_ratio=0.8)
    return {
        "d_solid_for_stress_mm": solid.diameter_for_stress * 1e3,
        "do_hollow_for_stress_mm": hollow.diameter_for_stress * 1e3,
        "governing_diameter_ratio": hollow.min_diameter / solid.min_diameter,
        "governing_weight_ratio": tube.area / check(diameter=solid.min_diameter).area,
        "d_solid_required_mm": solid.min_diameter * 1e3,
        "do_hollow_required_mm": hollow.min_diameter * 1e3,
    }


@case("beer-3.08")
def beer_3_08():
    """The source rounds the yield torque, which moves its permanent twist by 1 %."""
    bar = check(torque=4600, diameter=0.05, length=1.2, shear_modulus=77e9, yield_strength=300e6)
    return {
        "elastic_core_radius_mm": bar.elastic_core_radius * 1e3,
        "twist_deg": degrees(bar.plastic_twist),
        "permanent_twist_deg": degrees(bar.permanent_twist),
        "elastic_unloading_stress_MPa": bar.max_shear_stress / 1e6,
        "residual_surface_stress_MPa": (bar.allowable_stress - bar.max_shear_stress) / 1e6,
    }


@case("beer-sp3.7")
def beer_sp3_7():
    tube = {
        "diameter": "2.25 in",
        "bore": "1.5 in",
        "length": "60 in",
        "shear_modulus": "11.2e6 psi",
        "yield_strength": "42 ksi",
    }
    limits = check(**tube)
    yielded = check(torque=limits.plastic_torque * (1 - 1e-14), **tube)
    return {
        "twist_first_yield_deg": degrees(check(torque=limits.first_yield_torque, **tube).twist),
        "T_plastic_kipin": limits.plastic_torque / LBIN / 1e3,
        "twist_fully_plastic_deg": degrees(yielded.plastic_twist),
        "permanent_twist_deg": degrees(yielded.permanent_twist),
    }
