"""The whole shaft's results that are lists."""

from typing import NamedTuple

from torsion.calculators.outcome import Outcome
from torsion.units import kinds
from torsion.units.display import figure
from torsion.views import markup

_MILLIRADIANS = kinds.Kind("", {"mrad": 1e-3}, "mrad", "mrad")
_MOST_ROWS = 200
_MOST_STEPS = 20


class Listing(NamedTuple):
    """Plain text, for the page and the terminal alike. Each heading is a title and a unit."""

    title: str
    heads: list[tuple[str, str]]
    rows: list[list[str]]


def reactions(out: Outcome) -> Listing:
    found: list[dict[str, float]] = out.results["reactions"]
    columns = [
        (name, title, kind, max((abs(each.get(name, 0.0)) for each in found), default=0.0))
        for name, title, kind in (
            ("at", "At x", kinds.LENGTH),
            ("torque", "Torque", kinds.TORQUE),
            ("force_y", "Force y", kinds.FORCE),
            ("force_z", "Force z", kinds.FORCE),
            ("axial_force", "Axial", kinds.FORCE),
            ("moment_y", "Moment y", kinds.TORQUE),
            ("moment_z", "Moment z", kinds.TORQUE),
            ("slope", "Slope", _MILLIRADIANS),
        )
    ]
    columns = [column for column in columns if column[3] or column[0] == "at"]

    def cell(value: float | None, kind: kinds.Kind, largest: float) -> str:
        if value is None:
            return ""
        return figure(kind.from_si(value, out.system)) if abs(value) > 1e-10 * largest else "0"

    rows = [
        [
            f"B{index + 1} {row.word('name')}".strip(),
            *(cell(reaction.get(name), kind, largest) for name, _, kind, largest in columns),
        ]
        for index, (reaction, row) in enumerate(
            zip(found, out.detail.layout.rows["supports"], strict=True)
        )
    ]
    heads = [("Support", ""), *((title, kind.unit(out.system)) for _, title, kind, _ in columns)]
    return Listing("Reactions on the shaft", heads, rows)


def notches(out: Outcome) -> Listing:
    quantities = (
        ("at", "At x", kinds.LENGTH),
        ("bending_moment", "Moment", kinds.TORQUE),
        ("torque", "Torque", kinds.TORQUE),
    )
    factors = {"kt": "Kt", "kts": "Kts", "kf": "Kf", "kfs": "Kfs"}
    factors |= {"static_safety_factor": "Static n", "fatigue_safety_factor": "Fatigue n"}
    rows = [
        [
            "Step, no radius",
            figure(kinds.LENGTH.from_si(x, out.system)),
            *["?"] * (len(factors) + 2),
        ]
        for x in out.results["sharp_steps"][:_MOST_STEPS]
    ]
    rows += [
        [
            f"N{notch['index'] + 1} {notch['type']}",
            *(
                figure(kind.from_si(round(notch[name], 9), out.system))
                for name, _, kind in quantities
            ),
            *(figure(notch[name]) if name in notch else "–" for name in factors),
        ]
        for notch in out.results["notches"]
    ]
    heads = [("Notch", ""), *((title, kind.unit(out.system)) for _, title, kind in quantities)]
    return Listing(
        "Notches, worst first", heads + [(title, "") for title in factors.values()], rows
    )


def listings(out: Outcome) -> list[Listing]:
    return [
        listing
        for listing in (notches(out), reactions(out))
        if listing.rows and len(listing.heads) > 2
    ]


def tables(out: Outcome) -> str:
    cards = []
    for title, heads, rows in listings(out):
        cells = [list(map(markup.escape, row)) for row in rows[:_MOST_ROWS]]
        body = markup.table(f"{title}, values", [markup.head(*head) for head in heads], cells)
        if len(rows) > _MOST_ROWS:
            body += f'<p class="key">The first {_MOST_ROWS} of {len(rows)}. The command line lists all.</p>'
        cards.append(markup.card(title, body))
    return "".join(cards)
