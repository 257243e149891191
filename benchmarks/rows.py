"""One line of the benchmark's table."""


def row(measure: str, ours: float, baseline: float, unit: str, target: float | None) -> str:
    ratio = ours / baseline
    goal = "" if target is None else f"≤ {target:g}" + ("" if ratio <= target else ", **missed**")
    return f"| {measure} | {ours:.4g} {unit} | {baseline:.4g} {unit} | {ratio:.3g} | {goal} |"
