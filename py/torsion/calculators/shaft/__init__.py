"""A whole shaft, from a design file."""

from itertools import pairwise
from os import PathLike
from pathlib import Path
from typing import NamedTuple

from torsion.calculators import common, limits, notch
from torsion.calculators.fields import Reader
from torsion.calculators.outcome import Calculator, Outcome, Output, by_name
from torsion.calculators.shaft import document
from torsion.calculators.shaft.document import Design
from torsion.calculators.shaft.dynamics import plan_modes, read_orders
from torsion.calculators.shaft.notches import check_notches
from torsion.calculators.shaft.reading import Layout, Reading
from torsion.calculators.shaft.schema import MOST_BYTES, SETTINGS
from torsion.calculators.shaft.soundness import bends, require_sound
from torsion.calculators.shaft.stability import check_stability
from torsion.calculators.shaft.stresses import StressCurve, check_stresses
from torsion.errors import InputError, raise_first
from torsion.mechanics.circular import polar_moment
from torsion.mechanics.shaft.statics import Sample, Statics
from torsion.mechanics.shaft.vibration import Mode
from torsion.units import kinds
from torsion.units.parse import Quantity

# Below this many diameters a span, shear adds more than about 2 % to its deflection.
_STUBBY = 10


class Solved(NamedTuple):
    design: Design
    layout: Layout
    statics: Statics
    stress: StressCurve
    modes: dict[str, list[Mode]]


def analyse(design: Design, reader: Reader) -> Outcome:
    """A number with no unit is SI, so that a design means the same wherever it is opened."""
    try:
        return CALCULATOR.start(design.settings, reader._replace(bare_is_si=True), design)
    except InputError as error:
        if type(error) is InputError:
            raise_first(
                [
                    InputError(document.path("", 0, e.field), e.problem)
                    for e in (error, *error.others)
                ]
            )
        raise


def bare_number_warning(out: Outcome) -> str:
    """In a file, 50 for a diameter is more likely a slip than 50 m."""
    rows = [out.inputs, *(row for rows in out.detail.layout.rows.values() for row in rows)]
    for row in rows:
        for name, value in row.values.items():
            if (
                isinstance(value, Quantity)
                and value.value
                and not value.unit
                and value.kind is not kinds.NUMBER
            ):
                shown = row.show(value.value, value.kind)
                return f"Numbers with no unit were read as SI, such as {name} = {shown}."
    return ""


def analyse_file(file: str | PathLike[str], reader: Reader) -> Outcome:
    try:
        with Path(file).open("rb") as stream:
            content = stream.read(MOST_BYTES + 1)
    except OSError as error:
        raise InputError("file", f"{file} cannot be read: {error.strerror}.") from None
    out = analyse(document.read_json(document.decode(content)), reader)
    if warning := bare_number_warning(out):
        out.warn(warning)
    return out


def compute(out: Outcome) -> None:
    design: Design = out.detail
    read_orders(out.inputs)
    layout = Reading(out, design).layout()
    require_sound(layout, out.inputs)
    statics = Statics(layout.shaft)
    out.put("length", layout.shaft.length)
    out.put("max_torque", statics.peak(lambda at: abs(at.torque))[0])
    stress = check_stresses(out, layout, statics)
    out.detail = Solved(design, layout, statics, stress, {})
    _twist(out, layout, statics)
    _bending(out, layout, statics)
    if not layout.lacks("density"):
        out.put("mass", sum(c.segment.density * c.mean_area * c.length for c in statics.mesh.cells))
    check_notches(out, layout, statics, stress.stresses)
    plan_modes(out, layout, out.detail.modes)
    check_stability(out, layout, statics.samples)


def _twist(out: Outcome, layout: Layout, statics: Statics) -> None:
    if layout.lacks("shear_modulus"):
        out.unchecked.append("Twist: it needs the shear modulus.")
        return
    out.put("end_twist", statics.samples[-1].twist - statics.samples[0].twist)
    limit = out.inputs.get("twist_limit")
    if limit is None:
        out.unchecked.append("Twist: no limit was given.")
    elif out.inputs.kind("twist_limit") is kinds.ANGLE:
        twists = [sample.twist for sample in statics.samples]
        out.checks.append(
            limits.limit_check(out, "twist", max(twists) - min(twists), limit, kinds.ANGLE)
        )
    else:

        def rate(at: Sample) -> float:
            modulus = layout.shaft.segments[at.segment_index].shear_modulus
            return (
                abs(at.torque) / (modulus * polar_moment(at.diameter, at.bore))
                if at.diameter
                else 0.0
            )

        out.checks.append(
            limits.limit_check(out, "twist", statics.peak(rate)[0], limit, kinds.TWIST_RATE)
        )


def _bending(out: Outcome, layout: Layout, statics: Statics) -> None:
    shaft, stiff = layout.shaft, not layout.lacks("elastic_modulus")
    reactions = out.results["reactions"] = []
    noise = 1e-10 * max(abs(at.moment) / shaft.length for at in statics.samples)
    for support, (torque, force, couple, axial, slope) in zip(
        shaft.supports, statics.reactions(), strict=True
    ):
        reaction = {
            "at": support.at,
            "torque": torque,
            "force_y": force.real,
            "force_z": force.imag,
        }
        reaction |= {"axial_force": axial, "moment_y": -couple.imag, "moment_z": couple.real}
        if stiff and support.holds_sideways:
            reaction["slope"] = 0.0 if support.holds_slope else abs(slope)
        for name in ("force_y", "force_z"):
            reaction[name] *= abs(reaction[name]) > noise
        reactions.append({name: value + 0.0 for name, value in reaction.items()})  # no −0
    held = any(shaft.is_held(*piece) for piece in shaft.pieces())
    if held:
        out.put("max_bending_moment", statics.peak(lambda at: abs(at.moment))[0])
    if not (held and stiff):
        out.unchecked.append(
            f"Deflection: it needs {'the elastic modulus' if held else 'two bearings'}."
        )
        return
    deflection, where = statics.peak(lambda at: abs(at.deflection))
    out.put("max_deflection", deflection)
    slope = max(reaction.get("slope", 0.0) for reaction in reactions)
    if any(support.holds_sideways and not support.holds_slope for support in shaft.supports):
        out.put("max_bearing_slope", slope)
    if deflection:
        out.put("max_deflection_at", where.x)
    for name, value, kind in (
        ("deflection", deflection, kinds.LENGTH),
        ("slope", slope, kinds.ANGLE),
    ):
        if limit := out.inputs.get(f"{name}_limit"):
            out.checks.append(limits.limit_check(out, name, value, limit, kind))
        elif bends(layout):
            out.unchecked.append(f"{name.title()}: no limit was given.")
    if deflection > 0.05 * shaft.length:
        out.warn("The deflection is too large for beam theory, which assumes small slopes.")
    if not shaft.gravity:
        out.notes.append("Self-weight is left out.")
    _note_spans(out, layout)


def _note_spans(out: Outcome, layout: Layout) -> None:
    shaft = layout.shaft
    thickest = max(max(segment.diameter, segment.end_diameter) for segment in shaft.segments)
    spans = [
        right - left
        for piece in shaft.pieces()
        for left, right in pairwise(sorted({bearing.at for bearing in shaft.bearings(*piece)}))
    ]
    if spans and min(spans) < thickest / 10:
        out.warn(
            "Two bearings lie almost together and act as a clamp. "
            "Their reactions depend strongly on their stiffness."
        )
    slenderness = max(spans, default=shaft.length) / thickest
    if not shaft.timoshenko and slenderness < _STUBBY:
        out.notes.append(
            f"The shaft is stubby, {slenderness:.1f} diameters a span: shear adds to its deflection "
            "and lowers its bending frequencies. Choose the Timoshenko theory."
        )


_SHARED = ("allowable_stress", "stress_safety_factor", "stress_band", "mass")
CALCULATOR = Calculator(
    "shaft",
    "A whole shaft: steps, loads, bearings, deflection and vibration.",
    SETTINGS,
    by_name(
        limits.MAX_SHEAR_STRESS._replace(label="Max torsional stress"),
        Output("max_design_shear_stress", "Max combined stress", "tau_d", kinds.STRESS),
        Output("worst_at", "Worst section at", "x", kinds.LENGTH),
        *(output for output in limits.BAR_OUTPUTS if output.name in _SHARED),
        Output("notch_stress_safety_factor", "Static factor at a notch", "n_k"),
        Output("fatigue_safety_factor", "Fatigue factor", "n_f"),
        Output("notches", "Each notch's loads and factors, worst first", kind=None),
        Output("plain_section", "The plain section that is weakest in fatigue", kind=None),
        Output("sharp_steps", "Where a step has no fillet radius", kind=None),
        Output("length", "Length", "L", kinds.LENGTH),
        Output("max_torque", "Max torque", "T_max", kinds.TORQUE),
        Output("end_twist", "End-to-end twist", "theta", kinds.ANGLE),
        Output("max_bending_moment", "Max bending moment", "M_max", kinds.TORQUE),
        Output("max_deflection", "Max deflection", "delta", kinds.LENGTH),
        Output("max_deflection_at", "Max deflection at", "x", kinds.LENGTH),
        Output("max_bearing_slope", "Max slope at a bearing", "beta", kinds.ANGLE),
        Output("critical_speed", "First critical speed", "omega_c", kinds.SPEED),
        Output("torsional_margin", "Margin from torsional resonance", "s_t", kinds.PERCENT),
        Output("bending_margin", "Margin from bending resonance", "s_b", kinds.PERCENT),
        Output("reactions", "What each support does to the shaft, and the slope there", kind=None),
        Output("torsional_frequencies", "Torsional frequencies", kind=kinds.FREQUENCY),
        Output("bending_frequencies", "Bending frequencies", kind=kinds.FREQUENCY),
    ),
    compute,
    (
        "Linear-elastic round segments, small deflections, static loads. Tapers are integrated.",
        "x runs left to right, y up, z toward you. Torques and moments follow the right-hand rule.",
        "Bearings are points, alike in every direction, that let the shaft tilt freely. Axial force "
        "adds to the stress, but not to deflection or frequency. Parts within 0.005 mm share a place.",
        "The lowest six torsional and bending frequencies are those of the shaft at rest, with its "
        "own mass. Gyroscopic effects are left out. A speed above the first bending frequency fails.",
        "Thin tubes are checked for torsional buckling as if they ran the whole length of the shaft.",
        "At a notch, rotation reverses the bending; torque is steady but for its ripple, and axial "
        "force is steady. The static factor uses the full Kt and Kts. Fatigue follows the fatigue "
        "calculator, and conforms to no standard.",
        "The fatigue verdict covers the notches and the plain shaft between them. With no notch there "
        "is a verdict only if a turning shaft fails even so.",
        "The worked steps are for the most stressed plain section, then for the worst place in fatigue.",
    ),
    (
        common.GERE,
        common.SHIGLEY,
        *notch.SOURCES,
        "Cowper, the shear coefficient in Timoshenko's beam theory (1966)",
    ),
)
