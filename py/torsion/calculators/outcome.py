"""What a calculator is, and what it hands back: results, checks, notes and worked steps."""

from collections.abc import Callable, Iterator, Mapping
from math import isfinite
from typing import Any, NamedTuple

from torsion.calculators.fields import Field, Inputs, Reader
from torsion.errors import InputError
from torsion.units.kinds import NUMBER, Kind

# A design that meets its limit exactly passes, whatever the last bit says.
TOLERANCE = 1e-9
# For a check that fails because its demand has no known value.
UNKNOWN_USAGE = 1e9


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
        # Counts the times that the refinement has had something new to show.
        self.revision = 0
        # The labels of checks that the refinement has yet to make.
        self.awaited: list[str] = []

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

    def warn(self, text: str) -> None:
        """Many parts may give cause for one warning; it is said once."""
        if text not in self.warnings:
            self.warnings.append(text)

    def bookmark(self) -> Callable[[], None]:
        """Returns a function that takes back everything recorded from now on."""
        results = dict(self.results)
        lists: list[list[Any]] = [
            self.checks,
            self.warnings,
            self.notes,
            self.unchecked,
            self.steps,
        ]
        lengths = [len(each) for each in lists]

        def rewind() -> None:
            self.results = dict(results)
            for each, length in zip(lists, lengths, strict=True):
                del each[length:]

        return rewind

    def refine(self) -> float:
        """Do a little of the slow work. Returns the share done."""
        try:
            return next(self.refinement or iter(()))
        except StopIteration:
            pass
        except ArithmeticError:
            self.warnings.append("These values are too extreme to finish the calculation.")
            self.checks += [
                Check("unfinished", label, UNKNOWN_USAGE, "not computed") for label in self.awaited
            ]
        self.refinement, self.awaited = None, []
        self.revision += 1
        return 1.0

    def finish(self) -> "Outcome":
        while self.refinement:
            self.refine()
        return self


class Calculator(NamedTuple):
    name: str
    summary: str
    fields: tuple[Field, ...]
    outputs: Mapping[str, Output]
    compute: Callable[[Outcome], None]
    method: tuple[str, ...]
    sources: tuple[str, ...]

    def start(self, given: Mapping[str, object], reader: Reader, detail: object = None) -> Outcome:
        """Read the inputs and compute all that is quick. ``detail`` is input that is no field."""
        outcome = Outcome(Inputs(self.fields, given, reader), self.outputs)
        outcome.detail = detail
        try:
            self.compute(outcome)
        except ArithmeticError:
            raise InputError(self.name, "These values are too extreme to work with.") from None
        return outcome


def by_name(*outputs: Output) -> dict[str, Output]:
    return {output.name: output for output in outputs}
