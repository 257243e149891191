"""What a calculator is, and what it hands back: results, checks, notes and worked steps."""

from collections.abc import Callable, Iterator, Mapping
from math import isfinite
from typing import Any, NamedTuple

from torsion.calculators.fields import Field, Inputs, Reader
from torsion.errors import InputError
from torsion.units.kinds import NUMBER, Kind

# A design that meets its limit exactly passes, whatever the last bit says.
TOLERANCE = 1e-9


class Output(NamedTuple):
    name: str
    label: str
    symbol: str = ""
    kind: Kind | None = NUMBER


class Check(NamedTuple):
    """A verdict. ``usage`` is demand over capacity: above 1 fails."""

    name: str
    label: str
    usage: float
    detail: str

    @property
    def passed(self) -> bool:
        return self.usage <= 1 + TOLERANCE


class Step(NamedTuple):
    """A symbol takes a value. With a formula, in Python syntax, it is a line of the working."""

    symbol: str
    value: float
    kind: Kind
    label: str = ""
    formula: str = ""


class Outcome:
    """Filled in by a calculator as it works."""

    def __init__(self, inputs: Inputs, outputs: Mapping[str, Output]) -> None:
        self.inputs = inputs
        self.system = inputs.reader.system
        self.outputs = outputs
        self.results: dict[str, Any] = {}
        self.checks: list[Check] = []
        self.warnings: list[str] = []
        self.notes: list[str] = []
        self.unchecked: list[str] = []
        self.steps: list[Step] = []
        # Whatever the calculator's own charts need beyond the results.
        self.detail: Any = None
        # Slow work left to do. Each item is the share done so far; results improve on the way.
        self.refinement: Iterator[float] | None = None

    def put(self, name: str, value: float, formula: str = "") -> float:
        """Record a result, and the step that gives it."""
        output = self.outputs[name]
        self.results[name] = value
        return self.let(output.symbol, value, output.kind or NUMBER, output.label, formula)

    def let(
        self, symbol: str, value: float, kind: Kind = NUMBER, label: str = "", formula: str = ""
    ) -> float:
        """Name a value for the working without making it a result."""
        if not isfinite(value):
            raise OverflowError(symbol)
        self.steps.append(Step(symbol, value, kind, label, formula))
        return value

    def finish(self) -> "Outcome":
        for _ in self.refinement or ():
            pass
        self.refinement = None
        return self


class Calculator(NamedTuple):
    name: str
    summary: str
    fields: tuple[Field, ...]
    outputs: Mapping[str, Output]
    compute: Callable[[Outcome], None]
    method: tuple[str, ...]
    sources: tuple[str, ...]

    def start(self, given: Mapping[str, object], reader: Reader) -> Outcome:
        """Read the inputs and compute all that is quick."""
        outcome = Outcome(Inputs(self.fields, given, reader), self.outputs)
        try:
            self.compute(outcome)
        except ArithmeticError:
            raise InputError(self.name, "These values are too extreme to work with.") from None
        return outcome


def by_name(*outputs: Output) -> dict[str, Output]:
    return {output.name: output for output in outputs}
