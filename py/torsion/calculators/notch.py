"""A notch's inputs to its stress concentration factors, for one section or for a whole shaft."""

from typing import NamedTuple

from torsion.calculators import common
from torsion.calculators.fields import Inputs
from torsion.data.keys import standard_key
from torsion.data.notch_fits import ESTIMATES, KEYSEAT_RADIUS
from torsion.errors import InputError
from torsion.mechanics import notches, strength
from torsion.mechanics.notches import Factors
from torsion.units.display import figure
from torsion.units.kinds import LENGTH

TYPES = {
    "shoulder": "Shoulder fillet",
    "groove": "U-groove",
    "hole": "Cross hole",
    "keyseat": "Keyseat, end mill",
    "sled-runner": "Keyseat, sled runner",
    "ring-groove": "Ring groove",
    "custom": "Typed factors",
}
# These have a larger diameter beside the one that carries the stress.
STEPPED = ("shoulder", "groove")
RADIUS = common.dimension("radius", "Radius", "r", "At the root of the notch.")
HOLE_DIAMETER = common.dimension(
    "hole_diameter", "Hole", "d_h", "Diameter of a hole right through."
)
KT = common.KT._replace(default=None, help="Replaces the factor for bending and axial stress.")
KTS = common.KTS._replace(default=None, help="Replaces the factor for shear stress.")
# The dimensions that each type has any use for, beside the depth of a shoulder or groove.
# An estimate takes no radius: with Kt fixed, a sharper root would lower q and so score better.
_USES = {"hole": ("hole_diameter",), "keyseat": (), "sled-runner": (), "ring-groove": ()}
_KEYSEATS = ("keyseat", "sled-runner")
SOURCES = (
    "Pilkey, Peterson's Stress Concentration Factors, from secondary copies",
    "Roark's Formulas for Stress and Strain, table 17.1, from secondary copies",
)


class Notch(NamedTuple):
    factors: Factors
    radius: float | None  # None where it is not known
    warnings: tuple[str, ...] = ()
    note: str = ""
    # At a hole's edge, torque gives a plain tension of 2·Kts·τ rather than a shear of Kts·τ.
    uniaxial: bool = False

    def shear_weight(self, criterion: str) -> float:
        """What Kts·τ is multiplied by before it goes into a criterion as a shear stress."""
        return strength.design_shear(2.0, 0.0, criterion) if self.uniaxial else 1.0


def unused_dimensions(kind: str) -> set[str]:
    return {"radius", "hole_diameter"} - {*_USES.get(kind, ("radius",))}


def read_notch(row: Inputs, kind: str, diameter: float, bore: float, outer: float) -> Notch:
    """``diameter`` carries the nominal stress; ``outer`` is beside a shoulder or groove."""
    row.refuse(unused_dimensions(kind), "This type of notch does not have that dimension.")
    radius, warnings, note = row.get("radius"), [], ""
    if radius and radius > diameter / 2 * (1 + 1e-9):
        half = row.show(diameter / 2, LENGTH)
        raise InputError(
            "radius", f"This does not fit: a notch's radius is at most the shaft's, {half}."
        )
    if kind in STEPPED:
        radius = row.need("radius", "with no radius the stress has no limit")
        factors = (notches.shoulder if kind == "shoulder" else notches.groove)(
            outer, diameter, radius
        )
        if bore:
            warnings.append(
                "The notch factors are for a solid shaft. In a thin tube they can be higher."
            )
        if kind == "groove" and outer >= 1.5 * diameter * (1 - 1e-9):
            warnings.append(
                "For a groove this deep the fits read up to 13 % below published tables."
            )
    elif kind == "hole":
        hole = row.need("hole_diameter")
        if hole > notches.LARGEST_HOLE * diameter * (1 + 1e-9):
            raise InputError(
                "hole_diameter", "No factor is known for a hole over half the shaft's diameter."
            )
        factors, radius = notches.cross_hole(diameter, bore, hole), hole / 2
        note = (
            "At a hole's edge the torque gives a plain tension of 2·Kts·τ, and is judged as that."
        )
    elif kind in ESTIMATES:
        factors = Factors(*ESTIMATES[kind])
        if kind in _KEYSEATS:
            radius = KEYSEAT_RADIUS * diameter
            warnings += _keyseat_in_tube(row, diameter, bore)
        note = (
            "Factors for keyseats and ring grooves are handbook estimates, not from their geometry."
        )
    else:
        factors = Factors(1.0, 1.0, 1.0)
    kt, kts = row.get("kt"), row.get("kts")
    if factors.outside and not (kt and kts):
        warnings.append(
            f"The notch is outside its fit: {factors.outside}. The factors are extended on the safe side."
        )
    if (kt or kts) and kind != "custom":
        replaced = " and ".join(
            f"{name} = {figure(own)}"
            for name, own, given in (("Kt", factors.bending, kt), ("Kts", factors.torsion, kts))
            if given
        )
        warnings.append(f"What you typed replaces this notch's own {replaced}.")
        note = "" if kt and kts and kind in ESTIMATES else note
    typed = Factors(kt or factors.bending, kts or factors.torsion, kt or factors.axial)
    return Notch(typed, radius, tuple(warnings), note, kind == "hole")


def _keyseat_in_tube(row: Inputs, diameter: float, bore: float) -> list[str]:
    key, wall = standard_key(diameter, "metric"), (diameter - bore) / 2
    if not (key and bore) or key.depth < wall / 2:
        return []
    if key.depth >= wall:
        depth = row.show(key.depth, LENGTH)
        field = "bore" if "bore" in row.fields else "type"
        raise InputError(field, f"A standard keyseat, {depth} deep, cuts through the tube's wall.")
    return [
        "The keyseat takes over half the wall. The estimates are for a solid shaft, and read low."
    ]
