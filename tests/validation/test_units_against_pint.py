import re

import pint
import pytest

from torsion.units import kinds

UNITS = pint.UnitRegistry()
# Where Pint spells a unit differently, or means something else by the symbol.
PINT_NAMES = {
    "°": "degree",
    "PS": "metric_horsepower",
    "in": "inch",
    "thou": "thou",
    "%": "percent",
    "t": "tonne",
    "tf": "force_metric_ton",
    "gf": "force_gram",
    "Msi": "megapsi",
    "krpm": "kilorpm",
}
CASES = [
    (kind, label)
    for kind in vars(kinds).values()
    if isinstance(kind, kinds.Kind) and kind is not kinds.TEMPERATURE
    for label in kind.factors
    if label and (kind, label) != (kinds.SPEED, "Hz")
]


def test_every_factor_agrees_with_pint():
    assert len(CASES) > 250
    for kind, label in CASES:
        spelling = re.sub(r"[^·/²³⁴]+", lambda word: PINT_NAMES.get(word[0], word[0]), label)
        expected = UNITS.Quantity(1.0, spelling).to_base_units().magnitude
        assert kind.factors[label] == pytest.approx(expected, rel=1e-9), label


@pytest.mark.parametrize(("label", "name"), [("°C", "degC"), ("°F", "degF"), ("K", "kelvin")])
def test_temperatures_agree_with_pint(label, name):
    expected = UNITS.Quantity(300.0, name).to("kelvin").magnitude
    assert kinds.TEMPERATURE.to_si(300.0, label) == pytest.approx(expected)
