"""The key for a keyway: its standard size, and the length that shear and crushing need."""

from torsion.calculators.fields import POSITIVE, Field, Inputs
from torsion.calculators.limits import Limits
from torsion.calculators.outcome import Check, Outcome, Output
from torsion.calculators.properties import Properties
from torsion.data.keys import standard_key
from torsion.data.materials import MATERIALS
from torsion.mechanics import strength
from torsion.units import kinds

STANDARD = Field(
    "key_standard",
    "Key sizes",
    default="auto",
    choices={"auto": "Automatic", "metric": "Metric", "inch": "Inch"},
    help="Parallel keys after DIN 6885-1, or after ANSI B17.1. Automatic is inch for a "
    "diameter given in inches or from the inch series, and else metric.",
)
YIELD_STRENGTH = Field(
    "key_yield_strength",
    "Key yield",
    "S_key",
    kinds.STRESS,
    POSITIVE,
    "Yield strength of the key. The default is cold-drawn 1018 steel.",
    MATERIALS["1018"].yield_strength,
)
FIELDS = (STANDARD, YIELD_STRENGTH)
OUTPUTS = (
    Output("key_width", "Key width", "b", kinds.LENGTH),
    Output("key_height", "Key height", "h", kinds.LENGTH),
    Output("key_depth", "Keyseat depth in the shaft", "t_1", kinds.LENGTH),
    Output("key_length_for_shear", "Key length for shear", "l_s", kinds.LENGTH),
    Output("key_length_for_crushing", "Key length for crushing", "l_c", kinds.LENGTH),
    Output("key_length", "Key length needed", "l", kinds.LENGTH),
)
# Along a longer key the shaft winds up, and the far end carries little.
_USEFUL_LENGTH = 1.5
_SIZES = {"metric": "a metric size", "inch": "an inch size"}


def standard_for(inputs: Inputs) -> str:
    """By the unit that the diameter was given in, which switching the page's units leaves alone."""
    if (chosen := inputs.word("key_standard")) != "auto":
        return chosen
    unit = getattr(inputs.values.get("diameter"), "unit", "")
    return "inch" if unit in ("in", "ft") or inputs.word("series") == "inch" else "metric"


def use_key(
    out: Outcome,
    diameter: float,
    bore: float,
    torque: float,
    properties: Properties,
    limits: Limits,
) -> None:
    """``torque`` includes any shock factor."""
    inputs = out.inputs
    if not inputs.flag("keyway"):
        inputs.refuse([field.name for field in FIELDS], "This applies only with a keyway.")
        return
    if inputs.need("kts") > 1 or inputs.need("kt") > 1:
        out.notes.append(
            "If Kt or Kts is for the keyseat, the keyway's 0.75 counts it a second time."
        )
    standard = standard_for(inputs)
    key = standard_key(diameter, standard)
    if key is None:
        out.unchecked.append("The key: the table has none for this diameter.")
        return
    for output, value in zip(OUTPUTS, key, strict=False):
        out.put(output.name, value)
    wall = (diameter - bore) / 2
    if bore and key.depth >= wall:
        out.checks.append(
            Check("keyseat", "Keyseat", 1.01 * key.depth / wall, "cuts through the wall")
        )
    elif bore and 2 * key.depth >= wall:
        out.warn(
            "The keyseat takes half the wall or more. The keyway factor of 0.75 does not cover that."
        )
    if not torque:
        return
    own = inputs.need("key_yield_strength")
    out.let("T_k", abs(torque), kinds.TORQUE)
    force = out.let("F_k", 2 * abs(torque) / diameter, kinds.FORCE, "Force on the key", "2*T_k/D")
    divisor = "sqrt(3)" if limits.criterion == strength.VON_MISES else "2"
    shear = limits.factor * force / (key.width * strength.shear_yield(own, limits.criterion))
    out.put("key_length_for_shear", shear, f"{divisor}*n_req*F_k/(b*S_key)")
    # The weaker of key and shaft gives way, on the lower of the key's two flanks.
    weaker = out.let("S_c", min(own, properties.yield_strength or own), kinds.STRESS)
    crushing = limits.factor * force / (min(key.depth, key.height - key.depth) * weaker)
    out.put("key_length_for_crushing", crushing, "n_req*F_k/(min(t_1, h - t_1)*S_c)")
    if out.put("key_length", max(shear, crushing), "max(l_s, l_c)") > _USEFUL_LENGTH * diameter:
        out.warn(f"The key must be over {_USEFUL_LENGTH} diameters long. Use two keys or a spline.")
    out.notes.append(
        f"The key is {_SIZES[standard]}, and taken to yield at "
        f"{inputs.show(own, kinds.STRESS)}. Its length is the straight part."
    )
    out.unchecked.append(
        "Crushing of the hub"
        + ("." if properties.yield_strength else " and of the shaft's keyseat.")
    )
