"""The one error that bad input raises."""

from collections.abc import Iterable


class InputError(ValueError):
    """Bad input. ``field`` names where, ``problem`` says why."""

    def __init__(self, field: str, problem: str, others: Iterable["InputError"] = ()) -> None:
        super().__init__(field, problem)
        self.field = field
        self.problem = problem
        # The page marks every bad field at once; other callers see the first.
        self.others = tuple(others)

    def __str__(self) -> str:
        return " ".join(f"{self.field}: {self.problem}".split())


def raise_first(errors: list[InputError]) -> None:
    """Raise the first of the errors, if any, carrying the rest along."""
    every = [each for error in errors for each in (error, *error.others)]
    if every:
        raise InputError(every[0].field, every[0].problem, every[1:])


def quoted(text: object) -> str:
    """Someone's text, cut short and made printable for a message."""
    shown = "".join(c if c.isprintable() else " " for c in str(text)[:41])
    return f"“{shown[:40]}…”" if len(shown) > 40 else f"“{shown}”"


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that offers the nearest known word, or lists them all."""
    from difflib import get_close_matches  # only error paths pay for this import

    options = list(known)
    close = get_close_matches(word[:60].lower(), options, n=1, cutoff=0.7)
    return f"Did you mean {close[0]}?" if close else f"Use one of: {', '.join(options)}."
