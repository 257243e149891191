"""Where a shaft is weakest in fatigue if its notches are left aside."""

from math import hypot, sqrt

from torsion.calculators import cyclic, endurance
from torsion.calculators.outcome import Outcome, by_name
from torsion.calculators.properties import Properties
from torsion.calculators.shaft.reading import Layout
from torsion.calculators.shaft.stresses import Stresses
from torsion.errors import InputError
from torsion.mechanics import fatigue
from torsion.mechanics.shaft.statics import Sample, Statics

_OUTPUTS = by_name(*endurance.OUTPUTS)
# So thin that its size factor is 1.
_SPECIMEN = 0.005


def _strengths(out: Outcome, properties: Properties) -> tuple[float, float] | None:
    """The endurance limit before the size factor, and the strength against mean stress."""
    static = cyclic.static_strength(out.inputs.word("fatigue_criterion"), properties)
    if not (static and properties.tensile_strength):
        return None
    try:
        limit = endurance.use_endurance_limit(
            Outcome(out.inputs, _OUTPUTS), properties, properties.tensile_strength, _SPECIMEN
        )
    except InputError:
        return None
    return limit, static


def weakest_plain_section(
    out: Outcome, layout: Layout, statics: Statics, stresses: Stresses
) -> tuple[Sample | None, bool]:
    """The section, if any can be rated; and whether every segment could be."""
    by_material = {each: _strengths(out, each) for each in {*layout.properties}}
    strengths = [by_material[each] for each in layout.properties]
    if not any(strengths):
        return None, False
    criterion, sized = out.inputs.word("fatigue_criterion"), "endurance_limit" not in out.inputs
    share = out.inputs.get("alternating_torque_share") or 0.0

    def usage(at: Sample) -> float:
        if not (at.diameter and (known := strengths[at.segment_index])):
            return 0.0
        limit, static = known
        if sized:
            limit *= fatigue.size_factor(min(at.diameter, fatigue.LARGEST_DIAMETER))
        # Cycle.stresses with no notch, written out because it runs at every section.
        modulus, area = stresses.section(at)
        shear, pull = sqrt(3) * abs(at.torque) / modulus, abs(at.axial) / area
        alternating = hypot(2 * abs(at.moment) / modulus, share * shear)
        return fatigue.usage(criterion, alternating, hypot(pull, shear), limit, static)

    used, at = statics.peak(usage)
    pairs = zip(strengths, layout.shaft.segments, strict=True)
    return at if used else None, all(known or segment.stiffness for known, segment in pairs)
