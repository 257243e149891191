"""Combined stress along the shaft, and the check of its worst section."""

from typing import NamedTuple

from torsion.calculators import limits as bar
from torsion.calculators import round_bar
from torsion.calculators.outcome import Outcome
from torsion.calculators.properties import Properties, note_bar_size
from torsion.calculators.shaft.reading import Layout
from torsion.mechanics import circular, strength
from torsion.mechanics.shaft.statics import Sample, Statics
from torsion.units import kinds


class Stresses:
    """Nominal stresses at any section, each segment by its own material."""

    def __init__(self, out: Outcome, layout: Layout) -> None:
        self.criteria = [bar.criterion_for(out.inputs, each) for each in layout.properties]
        typed = out.inputs.get("allowable_stress")
        self.allowables = [
            typed or bar.failure_stress(properties, criterion)[0]
            for properties, criterion in zip(layout.properties, self.criteria, strict=True)
        ]
        self._sections: dict[tuple[float, float], tuple[float, float]] = {}

    def section(self, at: Sample) -> tuple[float, float]:
        """Polar section modulus and area."""
        key = at.diameter, at.bore
        if key not in self._sections:
            self._sections[key] = circular.section_modulus(*key), circular.area(*key)
        return self._sections[key]

    def parts(self, at: Sample) -> tuple[float, float]:
        """Normal and shear stress. A coupling has none that we know."""
        if not at.diameter:
            return 0.0, 0.0
        modulus, area = self.section(at)
        return 2 * abs(at.moment) / modulus + abs(at.axial) / area, abs(at.torque) / modulus

    def shear(self, at: Sample) -> float:
        return self.parts(at)[1]

    def design(self, at: Sample) -> float:
        return strength.design_shear(*self.parts(at), self.criteria[at.segment_index])

    def usage(self, at: Sample) -> float:
        allowable = self.allowables[at.segment_index]
        return self.design(at) / allowable if allowable else 0.0


class StressCurve(NamedTuple):
    stresses: Stresses
    values: list[float]  # design stress at each sample
    worst: Sample


def check_stresses(out: Outcome, layout: Layout, statics: Statics) -> StressCurve:
    stresses, segments = Stresses(out, layout), layout.shaft.segments
    values = list(map(stresses.design, statics.samples))
    bars = [index for index, segment in enumerate(segments) if segment.stiffness is None]
    if not bars:
        return StressCurve(stresses, values, statics.samples[0])
    allowables = {stresses.allowables[index] for index in bars}
    largest, worst = statics.peak(stresses.design, values)
    if len(allowables) > 1:
        used, by_usage = statics.peak(stresses.usage)
        worst = by_usage if used else worst
    if not worst.diameter:
        worst = next(sample for sample in statics.samples if sample.diameter)
    _work_section(out, layout, worst, stresses.criteria[worst.segment_index])
    out.results["max_shear_stress"] = statics.peak(stresses.shear)[0]
    out.results["max_design_shear_stress"] = largest
    if None in allowables and out.checks:
        numbers = ", ".join(str(index + 1) for index in bars if not stresses.allowables[index])
        out.warn(
            f"No strength is known for segment {numbers[:60]}, so the stress check leaves it out."
        )
        out.checks[0] = out.checks[0]._replace(label="Stress in the rest")
    # One typed allowable may hide a weaker segment that is not the most stressed.
    for at, stress in (
        zip(statics.samples, values, strict=True) if len({*layout.properties}) > 1 else ()
    ):
        limits = bar.NO_LIMITS._replace(criterion=stresses.criteria[at.segment_index])
        bar.check_past_yield(out, layout.properties[at.segment_index], limits, stress)
    for index in bars:
        segment = segments[index]
        note_bar_size(out, layout.properties[index], max(segment.diameter, segment.end_diameter))
    return StressCurve(stresses, values, worst)


def name_section(out: Outcome, diameter: float, bore: float, properties: Properties) -> None:
    """Give the working the symbols that a one-section calculator takes from its inputs."""
    out.let("D", diameter, kinds.LENGTH)
    out.let("d", bore, kinds.LENGTH)
    out.let("S_y", properties.yield_strength or 0.0, kinds.STRESS)
    out.let("S_ut", properties.tensile_strength or 0.0, kinds.STRESS)


def _work_section(out: Outcome, layout: Layout, at: Sample, criterion: str) -> None:
    """The worked steps of the simple calculator, on the loads at one section."""
    properties = layout.properties[at.segment_index]
    section = Outcome(out.inputs, {output.name: output for output in round_bar.OUTPUTS})
    section.checks, section.warnings, section.steps = out.checks, out.warnings, out.steps
    section.notes, section.unchecked = out.notes, out.unchecked
    name_section(out, at.diameter, at.bore, properties)
    out.let("M", abs(at.moment), kinds.TORQUE)
    out.let("F", at.axial, kinds.FORCE)
    loads = round_bar.Loads(at.torque, abs(at.moment), at.axial, 1.0, 1.0)
    allowable = bar.use_allowable(section, properties, criterion)
    limits = bar.Limits(criterion, allowable, bar.use_factor(out), None)
    round_bar.use_geometry(section, at.diameter, at.bore)
    stress = round_bar.use_stresses(section, at.diameter, at.bore, loads, criterion)
    bar.check_stress(section, limits, stress, "tau_d")
    bar.check_past_yield(section, properties, limits, stress)
    out.results |= {name: value for name, value in section.results.items() if name in out.outputs}
    if stress:
        out.results["worst_at"] = at.x
