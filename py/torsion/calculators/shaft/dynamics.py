"""Natural frequencies, and how near the running speed comes to them."""

import re
from collections.abc import Iterator
from math import pi

from torsion.calculators.fields import Inputs
from torsion.calculators.outcome import Check, Outcome
from torsion.calculators.shaft.reading import Layout
from torsion.errors import InputError, quoted
from torsion.mechanics.shaft import vibration
from torsion.mechanics.shaft.vibration import Mode
from torsion.mechanics.slices import rescaled
from torsion.units import kinds
from torsion.units.display import show

_MOST_ORDERS = 8
_LABELS = {"torsional": "Resonance", "bending": "Critical speed"}
_SEARCHES = {"torsional": vibration.torsional_modes, "bending": vibration.bending_modes}
_MODULI = {"torsional": "shear_modulus", "bending": "elastic_modulus"}


def read_orders(inputs: Inputs) -> list[float]:
    text = inputs.word("orders")
    if re.search(r"(?<![\d.])0,\d", text):
        raise InputError("orders", "Commas part the orders here. Write a half as 0.5.")
    words = re.findall(r"[^\s,;x×X]+", text)
    for word in words:
        if not re.fullmatch(r"\d{0,4}\.?\d{1,3}", word, re.ASCII) or not float(word):
            raise InputError(
                "orders", f"{quoted(word)} is not an order. Give numbers such as 1, 2, 6."
            )
    if not 1 <= len(words) <= _MOST_ORDERS:
        raise InputError("orders", f"Give from 1 to {_MOST_ORDERS} orders.")
    return sorted(set(map(float, words)))


def plan_modes(out: Outcome, layout: Layout, modes: dict[str, list[Mode]]) -> None:
    """Say now what cannot be found, and leave the search for the rest as the refinement."""
    shaft, wanted = layout.shaft, []
    held = [shaft.is_held(*piece) for piece in shaft.pieces()]
    for family, modulus in _MODULI.items():
        missing = [
            f"the {name.replace('_', ' ')}" for name in (modulus, "density") if layout.lacks(name)
        ]
        if family == "bending" and not any(held):
            missing.append("two bearings")
        if missing:
            out.unchecked.append(
                f"{family.title()} frequencies: they need {' and '.join(missing)}."
            )
        else:
            wanted.append(family)
    if "bending" in wanted and not all(held):
        out.unchecked.append(
            "Bending frequencies of a piece between couplings that has too few bearings."
        )
    for family, name in (("torsional", "inertia"), ("bending", "mass")):
        lacking = [f"D{i + 1}" for i, row in enumerate(layout.rows["discs"]) if name not in row]
        if family in wanted and lacking:
            out.notes.append(
                f"The {family} frequencies leave out discs with no {name}: {', '.join(lacking)[:60]}."
            )
    if not wanted:
        return
    if out.inputs.get("speed"):
        out.awaited = [_LABELS[family] for family in wanted]
    else:
        out.unchecked.append("Resonance: it needs a running speed above zero.")
    out.unchecked.append(
        "Gyroscopic effects, the tilting inertia of discs, damping and forced response."
    )
    out.refinement = _search(out, layout, wanted, modes)


def _search(
    out: Outcome, layout: Layout, wanted: list[str], modes: dict[str, list[Mode]]
) -> Iterator[float]:
    mesh = vibration.modal_mesh(layout.shaft)
    found: dict[str, list[Mode]] = {}
    for family in wanted:
        share = len(found) / len(wanted) + 0.25
        found[family] = yield from rescaled(_SEARCHES[family](layout.shaft, mesh), share, share)
    modes |= found
    for family, its_modes in found.items():
        frequencies = [mode.frequency for mode in its_modes]
        out.results[f"{family}_frequencies"] = frequencies
        if not all(mode.converged for mode in its_modes):
            out.warn(
                f"The {family} frequencies crowd too closely to tell apart: they are approximate."
            )
        if frequencies and (speed := out.inputs.get("speed")):
            _check_margin(out, family, frequencies, speed / (2 * pi))
    if found.get("bending"):
        out.put("critical_speed", 2 * pi * found["bending"][0].frequency)


def _check_margin(out: Outcome, family: str, frequencies: list[float], turns: float) -> None:
    orders, required = read_orders(out.inputs), out.inputs.need("speed_margin")
    if family == "bending":
        orders = sorted({1.0, *orders})  # every rotor has some unbalance
    margin, order, nearest = min(
        (abs(1 - order * turns / frequency), order, frequency)
        for order in orders
        for frequency in frequencies
    )
    out.results[f"{family}_margin"] = margin
    detail = f"{margin:.0%} clear, needs {required:.0%}"
    if margin < required:
        critical = show(2 * pi * nearest / order, kinds.SPEED, out.system)
        out.warn(
            f"Order {order:g} meets a {family} frequency at {critical}, near the running speed."
        )
    usage = required / max(margin, 1e-9)
    if family == "bending" and turns > frequencies[0]:
        first = show(2 * pi * frequencies[0], kinds.SPEED, out.system)
        out.warn(
            f"The shaft runs above its first critical speed, {first}, and passes through it on every "
            "start. It can whirl violently however low the stress is."
        )
        usage, detail = max(usage, turns / frequencies[0] / (1 - required)), f"runs above {first}"
    if len(frequencies) == vibration.MODE_COUNT and orders[-1] * turns > frequencies[-1]:
        out.warn(
            f"An order reaches past the {family} modes that were computed. Higher ones are not checked."
        )
    out.checks.append(Check(f"{family}_resonance", _LABELS[family], usage, detail))
