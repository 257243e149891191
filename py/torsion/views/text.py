"""Results as plain text, for the terminal."""

from collections.abc import Sequence

from torsion.calculators.outcome import Outcome
from torsion.result import Result
from torsion.units import kinds
from torsion.units.display import THIN_SPACE, figure, show


def text(out: Outcome) -> str:
    notes = Result(out).notes
    blocks = [
        _aligned(
            [
                (output.label, _value(out, name))
                for name, output in out.outputs.items()
                if name in out.results and not isinstance(out.results[name], list)
            ]
        ),
        _rows(out),
        _aligned(
            [
                (f"{check.label} {'OK' if check.passed else 'FAILS'}", check.detail)
                for check in out.checks
            ]
        ),
        "\n".join(notes),
    ]
    return "\n\n".join(filter(None, blocks)).replace(THIN_SPACE, " ")


def _value(out: Outcome, name: str) -> str:
    result, kind = out.results[name], out.outputs[name].kind
    if kind is None:
        return str(result)
    return show(result, kind, out.system) + (
        f" ({figure(result)} rad)" if kind is kinds.ANGLE else ""
    )


def _rows(out: Outcome) -> str:
    if "rows" not in out.results:
        return ""
    from torsion.views.table import cells, columns

    heads = [f"{output.label} ({kind.unit(system)})" for output, kind, system in columns(out)]
    return _aligned([heads, *cells(out)], right=True)


def _aligned(rows: Sequence[Sequence[str]], *, right: bool = False) -> str:
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    pad = str.rjust if right else str.ljust
    return "\n".join("  ".join(map(pad, row, widths)).rstrip() for row in rows)
