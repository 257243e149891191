"""Springs in a row, held at any number of stations: a shaft in torsion, or in tension."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from operator import add, mul
from typing import NamedTuple


class Stretched(NamedTuple):
    carried: list[float]  # at the left end of each cell
    moved: list[float]  # at each station
    reactions: dict[int, float]


def stretch(
    flexibility: Sequence[float],
    anchors: Sequence[int],
    loads: Sequence[float],
    extra: Sequence[float] | None = None,
) -> Stretched:
    """Solve by the force method, which a very short, stiff cell cannot upset.

    ``loads`` act at the stations; ``extra`` is what each cell moves by under its own spread load.
    With no anchor the loads must balance, and the left end is the datum.

    >>> stretch([1.0, 3.0], [0, 2], [0.0, 8.0, 0.0])
    Stretched(carried=[6.0, -2.0], moved=[0.0, 6.0, 0.0], reactions={0: -6.0, 2: -2.0})
    """
    *carried, last = (-total for total in accumulate(loads))
    extra = extra or [0.0] * len(carried)
    reactions, before = {}, 0.0
    for left, right in pairwise([*anchors, len(loads)]):
        span = slice(left, right)
        if right == len(loads):
            held = -last
        else:
            gap = sum(map(mul, carried[span], flexibility[span])) + sum(extra[span])
            held = -gap / sum(flexibility[span])
        carried[span] = [value + held for value in carried[span]]
        reactions[left], before = before - held, held
    moved = list(accumulate(map(add, map(mul, carried, flexibility), extra), initial=0.0))
    if anchors and (datum := moved[anchors[0]]):
        moved = [value - datum for value in moved]
    return Stretched(carried, moved, reactions)
