"""A material's properties: the named material's, overridden by typed ones."""

from typing import NamedTuple

from torsion.calculators.fields import Inputs
from torsion.calculators.outcome import Outcome
from torsion.data.materials import MATERIALS, Material
from torsion.errors import InputError
from torsion.units import kinds

NAMES = ("shear_modulus", "elastic_modulus", "density", "yield_strength", "tensile_strength")

# What solids that shafts are made of span, from soft plastics to carbides.
_PLAUSIBLE = {
    "shear_modulus": ("shear modulus", kinds.MODULUS, 1e8, 3e11),
    "elastic_modulus": ("elastic modulus", kinds.MODULUS, 3e8, 7.5e11),
    "density": ("density", kinds.DENSITY, 100, 23e3),
    "yield_strength": ("yield strength", kinds.STRESS, 3e6, 3e9),
    "tensile_strength": ("tensile strength", kinds.STRESS, 3e6, 3.5e9),
    "allowable_stress": ("allowable stress", kinds.STRESS, 5e5, 2e9),
}


class Properties(NamedTuple):
    shear_modulus: float | None
    elastic_modulus: float | None
    density: float | None
    yield_strength: float | None
    tensile_strength: float | None
    material: Material | None

    @property
    def brittle(self) -> bool:
        return self.material is not None and self.material.brittle


def read_properties(inputs: Inputs) -> Properties:
    material = MATERIALS.get(inputs.word("material"))
    shear, elastic, density, yields, breaks = (
        inputs.get(name) if name in inputs else getattr(material, name, None) for name in NAMES
    )
    if material and material.brittle and yields:
        raise InputError(
            "yield_strength", f"{material.name} is brittle and does not yield. Leave this empty."
        )
    if yields and breaks and yields > breaks * (1 + 1e-9):
        if "tensile_strength" in inputs:
            raise InputError(
                "yield_strength" if "yield_strength" in inputs else "tensile_strength",
                f"The yield strength, {inputs.show(yields, kinds.STRESS)}, cannot exceed the "
                f"tensile strength, {inputs.show(breaks, kinds.STRESS)}.",
            )
        breaks = None  # the typed yield strength describes another temper than the table's
    return Properties(shear, elastic, density, yields, breaks, material)


def use_properties(out: Outcome) -> Properties:
    """Read the properties, name them for the working, and warn of unlikely ones."""
    properties = read_properties(out.inputs)
    for name in NAMES:
        field, value = out.inputs.fields.get(name), getattr(properties, name)
        if field and field.kind and value is not None:
            out.let(field.symbol, value, field.kind)
    for name in _PLAUSIBLE:
        warn_if_implausible(out, name, out.inputs.get(name))
    return properties


def warn_if_implausible(out: Outcome, name: str, value: float | None) -> None:
    noun, kind, low, high = _PLAUSIBLE[name]
    if value and not low <= value <= high:
        show = out.inputs.show
        out.warn(
            f"The {noun} of {show(value, kind)} is implausible: real materials lie between "
            f"{show(low, kind)} and {show(high, kind)}. Check its unit."
        )


def note_bar_size(out: Outcome, properties: Properties, diameter: float) -> None:
    """Warn where a tabulated strength is used on thicker bar than it was measured on."""
    material = properties.material
    if not (material and material.largest_diameter and material.yield_strength):
        return
    tabulated = abs((properties.yield_strength or 0) / material.yield_strength - 1) < 1e-6
    if tabulated and diameter > material.largest_diameter * (1 + 1e-9):
        limit = out.inputs.show(material.largest_diameter, kinds.LENGTH)
        out.warn(
            f"The strengths of {material.name} are for bar up to {limit}. Thicker bar is "
            "usually weaker: use the supplier's figures."
        )
