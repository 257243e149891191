"""The one vector operation that the solvers spend their time in."""

import math
from collections.abc import Callable, Iterable
from operator import mul


def _dot(first: Iterable[float], second: Iterable[float]) -> float:
    total: float = sum(map(mul, first, second))
    return total


# Python 3.12 and later, and so the browser, have it in C.
dot: Callable[[Iterable[float], Iterable[float]], float] = getattr(math, "sumprod", _dot)
