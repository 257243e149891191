"""The result that Python callers and --json get."""

from typing import Any, NamedTuple

from torsion.calculators.outcome import Outcome


class Verdict(NamedTuple):
    name: str
    passed: bool


class Result:
    """Results in SI as attributes, with ``checks`` and ``notes``.

    A result whose inputs were not given is absent.
    """

    def __init__(self, outcome: Outcome) -> None:
        outcome.finish()
        self.results: dict[str, Any] = dict(outcome.results)
        self.checks = [Verdict(check.name, check.passed) for check in outcome.checks]
        self.notes = [
            *(f"Warning: {text}" for text in outcome.warnings),
            *outcome.notes,
            *(f"Not checked: {text}" for text in outcome.unchecked),
        ]

    @property
    def passed(self) -> bool:
        """Whether no check failed."""
        return all(check.passed for check in self.checks)

    def to_dict(self) -> dict[str, Any]:
        """The object that ``--json`` prints."""
        checks = [check._asdict() for check in self.checks]
        return {"results": self.results, "checks": checks, "notes": self.notes}

    def __getattr__(self, name: str) -> Any:
        results = self.__dict__.get("results", {})
        if name not in results:
            raise AttributeError(f"no result {name!r}: these inputs give {', '.join(results)}")
        return results[name]

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self.results]

    def __repr__(self) -> str:
        return f"Result({', '.join(f'{name}={value!r}' for name, value in self.results.items())})"
