"""Each notch of a whole shaft, checked for static strength and fatigue under its local loads."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from torsion.calculators import cyclic
from torsion.calculators.cyclic import Cycle, Level
from torsion.calculators.limits import factor_check
from torsion.calculators.outcome import Outcome, by_name
from torsion.calculators.shaft.reading import Layout, PlacedNotch
from torsion.calculators.shaft.stresses import Stresses, name_section
from torsion.errors import InputError
from torsion.mechanics import circular, strength
from torsion.mechanics.shaft.statics import Sample, Statics
from torsion.units import kinds

_OUTPUTS = by_name(*cyclic.OUTPUTS)
_MOST_NAMED = 6


class _Assessed(NamedTuple):
    row: dict[str, Any]
    working: Outcome

    @property
    def lowest(self) -> float:
        return float(
            min(self.row.get(f"{name}_safety_factor", 1e300) for name in ("static", "fatigue"))
        )


def sharp_steps(layout: Layout) -> list[float]:
    """Where the diameter jumps and no fillet or typed factor says how sharply."""
    covered = {notch.at for notch in layout.notches if notch.kind in ("shoulder", "custom")}
    return [
        left.end
        for left, right in pairwise(layout.shaft.segments)
        if left.diameter
        and right.diameter
        and left.end not in covered
        and abs(left.end_diameter / right.diameter - 1) > 1e-4
    ]


def check_notches(out: Outcome, layout: Layout, statics: Statics, stresses: Stresses) -> None:
    steps = out.results["sharp_steps"] = sharp_steps(layout)
    if steps:
        places = ", ".join(out.inputs.show(x, kinds.LENGTH) for x in steps[:_MOST_NAMED])
        more = f" and {len(steps) - _MOST_NAMED} more" if len(steps) > _MOST_NAMED else ""
        out.warn(
            f"No fillet radius is given for the step at {places}{more}. A sharp step is not smooth, "
            "and no check covers it: add a shoulder notch."
        )
    if any(
        left.bore != right.bore and left.diameter and right.diameter
        for left, right in pairwise(layout.shaft.segments)
    ):
        out.unchecked.append("Stress concentration where the bore changes.")
    found = [
        min(_sides(out, layout, statics, stresses, index), key=lambda side: side.lowest)
        for index in range(len(layout.notches))
    ]
    found.sort(key=lambda each: each.lowest)
    out.results["notches"] = [each.row for each in found]
    required = out.inputs.need("safety_factor")
    for name, check, label in (
        ("static", "notch_stress", "Notch stress"),
        ("fatigue", "fatigue", "Fatigue"),
    ):
        key = f"{name}_safety_factor"
        if rated := [each for each in found if key in each.row]:
            worst = min(rated, key=lambda each: each.row[key])
            factor = out.put(f"{check}_safety_factor", worst.row[key])
            out.checks.append(factor_check(check, label, factor, required))
            if name == "fatigue":
                tag = f"N{worst.row['index'] + 1}"
                out.steps += [
                    step._replace(label=f"{step.label}, at {tag}") for step in worst.working.steps
                ]
    out.unchecked.append(
        "Fatigue away from the notches."
        if found
        else "Fatigue: it is checked at notches, and none was given."
    )
    for each in found:
        out.notes += [note for note in each.working.notes if note not in out.notes]
        out.unchecked += [gap for gap in each.working.unchecked if gap not in out.unchecked]


def _sides(
    out: Outcome, layout: Layout, statics: Statics, stresses: Stresses, index: int
) -> Iterator[_Assessed]:
    """A load may act right at a notch, so the section on either side of it is assessed."""
    placed, seen = layout.notches[index], set()
    for warning in placed.notch.warnings:
        out.warn(f"Notch {index + 1}: {warning}")
    for at in statics.beside(placed.at):
        loads = round(abs(at.moment), 6), abs(at.torque), abs(at.axial)
        if loads not in seen:
            seen.add(loads)
            yield _assess(out, layout, stresses, index, at)


def _assess(out: Outcome, layout: Layout, stresses: Stresses, index: int, at: Sample) -> _Assessed:
    placed: PlacedNotch = layout.notches[index]
    factors, section = placed.notch.factors, (placed.diameter, placed.bore)
    row = {"index": index, "at": placed.at, "type": placed.kind, "diameter": placed.diameter}
    row |= {
        "bending_moment": abs(at.moment),
        "torque": at.torque,
        "kt": factors.bending,
        "kts": factors.torsion,
    }
    share = out.inputs.get("alternating_torque_share") or 0.0
    working = Outcome(out.inputs, _OUTPUTS)
    working.notes += filter(None, [placed.notch.note])
    criterion = stresses.criteria[placed.segment]
    static = strength.design_shear(
        circular.normal_stress(
            factors.bending * abs(at.moment), factors.axial * at.axial, *section
        ),
        placed.notch.shear_weight(criterion)
        * factors.torsion
        * circular.max_shear_stress(at.torque * (1 + share), *section),
        criterion,
    )
    if static < 1:  # pascals: rounding error on an unloaded end
        return _Assessed(row, working)
    if allowable := stresses.allowables[placed.segment]:
        row["static_safety_factor"] = allowable / static
    properties = layout.properties[placed.segment]
    name_section(working, *section, properties)
    cycle = Cycle(
        Level(abs(at.moment), share * abs(at.torque), 0.0),
        Level(0.0, abs(at.torque), abs(at.axial)),
    )
    try:
        cyclic.check_cycle(working, *section, cycle, placed.notch, properties)
    except InputError as error:
        # What fatigue lacks must not take the rest of the analysis with it.
        out.warn(
            "Fatigue is not checked at every notch. "
            f"{error.field.replace('_', ' ').capitalize()}: {error.problem}"
        )
    else:
        row |= {name: working.results[name] for name in ("kf", "kfs", "endurance_limit")}
        row["fatigue_safety_factor"] = working.results[
            f"{out.inputs.word('fatigue_criterion')}_safety_factor"
        ]
    for warning in working.warnings:
        out.warn(warning)
    return _Assessed(row, working)
