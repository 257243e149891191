"""Kinds of quantity: the units each accepts, and the unit it is shown in."""

from math import pi
from typing import Literal

System = Literal["metric", "us"]

INCH = 0.0254
FOOT = 0.3048
POUND = 0.45359237
GRAVITY = 9.80665
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
DEGREE = pi / 180

# A table maps "Label|other spelling|…" to the size of that unit in SI.
Table = dict[str, float]


class Kind:
    """A kind of quantity. ``metric`` and ``us`` are labels from its table."""

    def __init__(self, noun: str, table: Table, metric: str, us: str) -> None:
        self.noun = noun
        self.table = table
        self.labels = {"metric": metric, "us": us}
        self.factors = {names.partition("|")[0]: size for names, size in table.items()}

    def unit(self, system: System) -> str:
        return self.labels[system]

    def to_si(self, number: float, unit: str) -> float:
        return (number + _ZERO_OFFSETS.get(unit, 0.0)) * self.factors[unit]

    def from_si(self, value: float, system: System) -> float:
        unit = self.labels[system]
        return value / self.factors[unit] - _ZERO_OFFSETS.get(unit, 0.0)


def _combine(first: Table, sign: str, second: Table, *, either_order: bool = False) -> Table:
    """Every product (·) or quotient (/) of two tables."""
    table = {}
    for left, left_size in first.items():
        for right, right_size in second.items():
            pairs = [(a, b) for a in left.split("|") for b in right.split("|")]
            names = [a + sign + b for a, b in pairs]
            if either_order:
                names += [b + sign + a for a, b in pairs]
            size = left_size * right_size if sign == "·" else left_size / right_size
            table["|".join(names)] = size
    return table


def _raised(power: int) -> Table:
    mark = {2: "²", 3: "³", 4: "⁴"}[power]
    sizes = {"mm": 1e-3, "cm": 1e-2, "dm": 0.1, "m": 1.0, "in": INCH, "ft": FOOT}
    return {name + mark: size**power for name, size in sizes.items()}


_ZERO_OFFSETS = {"°C": 273.15, "°F": 459.67}

_METRIC_ARMS = {"mm|millimeter|millimetre": 1e-3, "cm|centimeter|centimetre": 1e-2}
_METRIC_ARMS |= {"m|meter|metre": 1.0}
_US_ARMS = {'in|inch|inches|"': INCH, "ft|foot|feet|'": FOOT}
_ARMS = _METRIC_ARMS | _US_ARMS
_LENGTHS = _ARMS | {"µm|um|micron": 1e-6, "dm": 0.1, "km": 1e3, "thou|mil": INCH / 1e3}
_LENGTHS |= {"yd|yard": 3 * FOOT}
_NEWTONS = {"N|newton": 1.0, "kN|kilonewton": 1e3, "MN": 1e6, "mN": 1e-3, "cN": 1e-2}
_KILOPONDS = {"kgf|kg|kp": GRAVITY, "daN": 10.0, "gf": GRAVITY / 1e3, "tf": GRAVITY * 1e3}
_POUNDS = {
    "lbf|lb|lbs|pound|pounds|pound-force": POUND_FORCE,
    "kip|kips|klbf|klb": POUND_FORCE * 1e3,
    "ozf|oz|ounce": POUND_FORCE / 16,
}
_FORCES = _NEWTONS | _KILOPONDS | _POUNDS
_TORQUES = (
    _combine(_NEWTONS, "·", _METRIC_ARMS)
    | _combine(_KILOPONDS, "·", _METRIC_ARMS, either_order=True)
    | _combine(_POUNDS, "·", _US_ARMS, either_order=True)
)
# Shop spellings. A slash is taken only in this order: lb/ft is a force per length.
_SHOP_TORQUES = {
    "lbf·ft": "ft/lb|ft/lbf|foot/pound",
    "lbf·in": "in/lb|in/lbf|inch/pound",
    "kip·ft": "k·ft|ft·k",
    "kip·in": "k·in|in·k",
}
_TORQUES = {
    "|".join(filter(None, (names, _SHOP_TORQUES.get(names.partition("|")[0])))): size
    for names, size in _TORQUES.items()
}
_ANGLES = {"°|deg|degree": DEGREE, "rad|radian": 1.0, "mrad": 1e-3, "arcmin|'": DEGREE / 60}
_STRESSES = {
    "Pa|pascal|N/m²": 1.0,
    "kPa|kN/m²": 1e3,
    "MPa|megapascal|N/mm²|MN/m²": 1e6,
    "GPa|gigapascal|kN/mm²|GN/m²": 1e9,
    "N/cm²": 1e4,
    "kN/cm²|daN/mm²": 1e7,
    "bar": 1e5,
    "psi|lbf/in²|lb/in²|lbs/in²": PSI,
    "ksi|kpsi|kip/in²": PSI * 1e3,
    "Msi|Mpsi": PSI * 1e6,
    "kgf/mm²|kg/mm²|kp/mm²": GRAVITY * 1e6,
    "kgf/cm²|kg/cm²|kp/cm²": GRAVITY * 1e4,
}
_POWERS = {
    "W|watt": 1.0,
    "kW|kilowatt": 1e3,
    "MW|megawatt": 1e6,
    "mW": 1e-3,
    "hp|bhp|shp|horsepower": 550 * FOOT * POUND_FORCE,
    "PS|CV|ch|pk": 75 * GRAVITY,
}
# A shaft speed in Hz means turns a second, not radians a second.
_SPEEDS = {
    "rpm|r/min|rev/min|1/min|/min|min-1|U/min|tr/min": pi / 30,
    "Hz|rps|r/s|rev/s": 2 * pi,
    "rad/s|rad/sec": 1.0,
    "°/s|deg/s": DEGREE,
    "krpm": 1e3 * pi / 30,
}
_MASSES = {"kg": 1.0, "g": 1e-3, "t|tonne": 1e3, "lb|lbm|lbs": POUND, "oz": POUND / 16}
_MASSES |= {"slug": POUND_FORCE / FOOT}
_INERTIAS = _combine(_MASSES, "·", _raised(2)) | {
    "lbf·in·s²|lb·in·s²|in·lb·s²|lbf·s²·in": POUND_FORCE * INCH,
    "lbf·ft·s²|lb·ft·s²|ft·lb·s²": POUND_FORCE * FOOT,
    "N·m·s²": 1.0,
}
_SHORT_TORQUES = {
    "N·m": 1.0,
    "kN·m": 1e3,
    "MN·m": 1e6,
    "N·mm": 1e-3,
    "lbf·ft|lb·ft|ft·lb|ft·lbf|ft·lbs": POUND_FORCE * FOOT,
    "lbf·in|lb·in|in·lb|in·lbf|in·lbs": POUND_FORCE * INCH,
}
_RIGIDITIES = {"N·m²": 1.0, "lbf·in²": POUND_FORCE * INCH**2}
_TEMPERATURES = {"°C|C|degC|celsius": 1.0, "°F|F|degF|fahrenheit": 5 / 9, "K|kelvin": 1.0}
_DENSITIES = _combine(_MASSES, "/", _raised(3)) | {"g/cc|g/ml|kg/l": 1e3}

LENGTH = Kind("a length", _LENGTHS, "mm", "in")
AREA = Kind("an area", _raised(2), "mm²", "in²")
SECTION_MODULUS = Kind("a volume", _raised(3), "mm³", "in³")
SECOND_MOMENT = Kind("a second moment of area", _raised(4), "mm⁴", "in⁴")
FORCE = Kind("a force", _FORCES, "N", "lbf")
TORQUE = Kind("a torque or moment", _TORQUES, "N·m", "lbf·ft")
POWER = Kind("a power", _POWERS, "kW", "hp")
SPEED = Kind("a speed", _SPEEDS, "rpm", "rpm")
STRESS = Kind("a stress", _STRESSES, "MPa", "ksi")
MODULUS = Kind("a modulus", _STRESSES, "GPa", "Msi")
ANGLE = Kind("an angle", _ANGLES, "°", "°")
TWIST_RATE = Kind("an angle per length", _combine(_ANGLES, "/", _ARMS), "°/m", "°/ft")
MASS = Kind("a mass", _MASSES, "kg", "lb")
DENSITY = Kind("a density", _DENSITIES, "kg/m³", "lb/in³")
INERTIA = Kind("a moment of inertia", _INERTIAS, "kg·m²", "lb·in²")
STIFFNESS = Kind(
    "a torque per angle", _combine(_SHORT_TORQUES, "/", _ANGLES), "N·m/rad", "lbf·ft/rad"
)
RIGIDITY = Kind("a rigidity", _RIGIDITIES, "N·m²", "lbf·in²")
FORCE_PER_LENGTH = Kind(
    "a force per length", _combine(_FORCES, "/", _ARMS | {"µm|um": 1e-6}), "N/mm", "lbf/in"
)
TORQUE_PER_LENGTH = Kind(
    "a torque per length", _combine(_SHORT_TORQUES, "/", _ARMS), "N·m/m", "lbf·ft/ft"
)
FREQUENCY = Kind("a frequency", {"Hz": 1.0}, "Hz", "Hz")
TEMPERATURE = Kind("a temperature", _TEMPERATURES, "°C", "°F")
PERCENT = Kind("a percentage", {"%|percent": 0.01}, "%", "%")
# Never below 50 %, so a bare 0.99 and a bare 99 can only mean the same.
RELIABILITY = Kind("a percentage", PERCENT.table, "%", "%")
NUMBER = Kind("a plain number", {"": 1.0, "%": 0.01}, "", "")

# Tried in this order when a message has to say what a wrong unit measures.
TYPED_KINDS = (
    *(LENGTH, MASS, FORCE, TORQUE, POWER, SPEED, STRESS, ANGLE, TWIST_RATE, DENSITY, INERTIA),
    *(STIFFNESS, FORCE_PER_LENGTH, TORQUE_PER_LENGTH, AREA, TEMPERATURE, PERCENT),
)
