"""Results as HTML: the headline, the verdicts, the figures and the full list."""

from collections.abc import Collection, Iterable

from torsion.calculators.outcome import UNKNOWN_USAGE, Calculator, Check, Outcome
from torsion.units import kinds
from torsion.units.display import figure, show
from torsion.views.markup import bullets, button, card, escape, icon, symbol
from torsion.views.plot import Figure

_HEADLINE_LENGTH = 4


def leading(out: Outcome, wanted: Iterable[str]) -> list[str]:
    return [name for name in dict.fromkeys(wanted) if name in out.results][:_HEADLINE_LENGTH]


def value(out: Outcome, name: str, *, live: bool = False) -> str:
    """One result. Only the headline speaks up when it changes, or screen readers would babble."""
    result, kind = out.results[name], out.outputs[name].kind
    start = f'<output data-result="{name}"' + ("" if live else ' aria-live="off"')
    if kind is None:
        return f'{start} data-si="{escape(result)}">{escape(result)}</output>'
    unit = kind.unit(out.system)
    gap = "" if unit.startswith("°") or not unit else " "
    style = "degree" if unit == "°" else "unit"
    radians = f'<span class="also">{figure(result)} rad</span>' if kind is kinds.ANGLE else ""
    return (
        f'{start} data-si="{result!r}">{figure(kind.from_si(result, out.system))}'
        f'<span class="{style}">{gap}{unit}</span></output>{radians}'
    )


def _entry(out: Outcome, name: str, *, live: bool = False) -> str:
    output = out.outputs[name]
    return (
        f"<div><dt>{output.label} {symbol(output.symbol)}</dt>"
        f"<dd>{value(out, name, live=live)}</dd></div>"
    )


def verdict(check: Check) -> str:
    state = "pass" if check.passed else "fail"
    used = f"{check.usage:.0%} used" if check.usage < 100 else "far over"
    used = "" if check.usage == UNKNOWN_USAGE else used
    return (
        f'<li class="verdict {state}" data-check="{check.name}">{icon(state)}'
        f"<strong>{check.label} {'OK' if check.passed else 'fails'}</strong>"
        f'<span class="detail">{escape(check.detail)}</span><span class="usage">{used}</span>'
        f'<span class="gauge" style="--used:{min(check.usage, 1):.3f}"></span></li>'
    )


def warnings(out: Outcome) -> str:
    items = "".join(f"<li>{icon('warn')}<span>{escape(text)}</span></li>" for text in out.warnings)
    return f'<ul class="warnings">{items}</ul>' if items else ""


def summary(out: Outcome, names: list[str], *, verdicts: bool = True) -> str:
    entries = "".join(_entry(out, name, live=name == names[0]) for name in names)
    items = "".join(map(verdict, out.checks if verdicts else ()))
    items += "".join(
        f'<li class="verdict waiting">{icon("more")}<strong>{label}</strong>'
        '<span class="detail">refining…</span><span class="gauge"></span></li>'
        for label in out.awaited
    )
    if band := out.results.get("stress_band"):
        items += (
            f'<li class="verdict open">{icon("warn")}<strong>Stress is {value(out, "stress_band")}'
            '</strong><span class="detail">a rough guide for steel, not a check'
            f'</span><span class="gauge {band}"></span></li>'
        )
    return (
        (f'<dl class="headline">{entries}</dl>' if entries else "")
        + (f'<ul class="verdicts">{items}</ul>' if items else "")
        + warnings(out)
    )


def figure_html(drawn: Figure, *, tools: bool = True) -> str:
    save = (
        button(icon("download"), "svg", drawn.name, label=f"Download {drawn.title} as SVG")
        if tools
        else ""
    )
    keys = "".join(
        f'<span><svg viewBox="-15 -8 30 16" aria-hidden="true">{mark}</svg>{text}</span>'
        for mark, text in drawn.legend
    )
    legend = f'<div class="legend">{keys}</div>' if keys else ""
    probe = f' tabindex="0" data-probe="{drawn.axis or drawn.name}"' if drawn.probe else ""
    cursor = '<span class="cursor"></span>' if drawn.probe else ""
    return (
        f'<figure class="figure {drawn.style}" data-figure="{drawn.name}"><figcaption>'
        f'<span class="title">{escape(drawn.title)}</span>'
        f'<span class="readout" aria-live="polite"></span>{save}</figcaption>'
        f'<div class="frame"><div class="canvas" role="img" aria-label="{escape(drawn.description)}"'
        f"{probe}>{drawn.svg}{cursor}</div></div>{legend}</figure>"
    )


def all_results(out: Outcome, skip: Collection[str] = ()) -> str:
    names = [
        name
        for name, output in out.outputs.items()
        if name in out.results and name not in skip and output.symbol
    ]
    entries = "".join(_entry(out, name) for name in names)
    return card("Results", f'<dl class="numbers">{entries}</dl>') if entries else ""


def caveats(out: Outcome) -> str:
    notes = f"<h3>Notes</h3>{bullets(map(str, out.notes))}" if out.notes else ""
    return card("Not checked", f'<div class="prose">{bullets(out.unchecked)}{notes}</div>')


def method(calculator: Calculator) -> str:
    return (
        f'<div class="prose">{bullets(calculator.method)}'
        f"<h3>Sources</h3>{bullets(calculator.sources)}</div>"
    )


def peek(out: Outcome, names: list[str]) -> str:
    """The headline in one line, which stays in sight on a phone while the form scrolls."""
    if not names:
        return ""
    output = out.outputs[names[0]]
    shown = show(out.results[output.name], output.kind or kinds.NUMBER, out.system)
    failed = [check for check in out.checks if not check.passed]
    state = "fail" if failed else "pass"
    passed = [check.label for check in out.checks]
    words = f"{failed[0].label} fails" if failed else ", ".join(passed).capitalize() + " OK"
    if len(passed) > 2 and not failed:
        words = f"{len(passed)} checks OK"
    mark = f'<span class="{state}">{icon(state)}{words}</span>' if out.checks else ""
    if out.warnings:
        mark += f'<span class="open">{icon("warn")}{len(out.warnings)}</span>'
    return f"<span>{symbol(output.symbol)} <strong>{shown}</strong></span>{mark}"
