"""Curve fits and handbook estimates of stress concentration.

The fits are Peterson's (in Pilkey, Stress Concentration Factors) and Roark's (Formulas for Stress
and Strain, table 17.1), from secondary copies. With h the step or groove depth, u = h/r and
x = 2h/D: K = C1 + C2·x + C3·x² + C4·x³, and each C = a + b·√u + c·u.
"""

from typing import NamedTuple

Coefficients = tuple[tuple[float, float, float], ...]


class Fit(NamedTuple):
    """Valid for u from ``low`` to ``high``. Above u = 2 the second set applies, if there is one."""

    low: float
    high: float
    blunt: Coefficients
    sharp: Coefficients = ()


# fmt: off
SHOULDER = {
    "bending": (Fit(0.1, 20,
        ((0.947, 1.206, -0.131), (0.022, -3.405, 0.915), (0.869, 1.777, -0.555), (-0.810, 0.422, -0.260)),
        ((1.232, 0.832, -0.008), (-3.813, 0.968, -0.260), (7.423, -4.868, 0.869), (-3.839, 3.070, -0.600)),
    ),),
    "torsion": (Fit(0.25, 4,
        ((0.905, 0.783, -0.075), (-0.437, -1.969, 0.553), (1.557, 1.073, -0.578), (-1.061, 0.171, 0.086)),
    ),),
    "axial": (Fit(0.1, 20,
        ((0.926, 1.157, -0.099), (0.012, -3.036, 0.961), (-0.302, 3.977, -1.744), (0.365, -2.098, 0.878)),
        ((1.200, 0.860, -0.022), (-1.805, -0.346, -0.038), (2.198, -0.486, 0.165), (-0.593, -0.028, -0.106)),
    ),),
}
# Both families read low for deep, sharp grooves, so the higher of the two is used: Peterson's first.
GROOVE = {
    "bending": (Fit(0.25, 50,
        ((0.594, 2.958, -0.520), (0.422, -10.545, 2.692), (0.501, 14.375, -4.486), (-0.613, -6.573, 2.177)),
        ((0.965, 1.926, 0.000), (-2.773, -4.414, -0.017), (4.785, 4.681, 0.096), (-1.995, -2.241, -0.074)),
    ), Fit(0.25, 50,
        ((0.455, 3.354, -0.769), (0.891, -12.721, 4.593), (0.286, 15.481, -6.392), (-0.632, -6.115, 2.568)),
        ((0.935, 1.922, 0.004), (-0.552, -5.327, 0.086), (0.754, 6.281, -0.121), (-0.138, -2.876, 0.031)),
    )),
    "torsion": (Fit(0.25, 50,
        ((0.966, 1.056, -0.022), (-0.192, -4.037, 0.674), (0.808, 5.321, -1.231), (-0.567, -2.364, 0.566)),
        ((1.089, 0.924, 0.018), (-1.504, -2.141, -0.047), (2.486, 2.289, 0.091), (-1.056, -1.104, -0.059)),
    ), Fit(0.25, 50,
        ((1.245, 0.264, 0.491), (-3.030, 3.269, -3.633), (7.199, -11.286, 8.318), (-4.414, 7.753, -5.176)),
        ((1.651, 0.614, 0.040), (-4.794, -0.314, -0.217), (8.457, -0.962, 0.389), (-4.314, 0.662, -0.212)),
    )),
    "axial": (Fit(0.1, 50,
        ((0.890, 2.208, -0.094), (-0.923, -6.678, 1.638), (2.893, 6.448, -2.516), (-1.912, -1.944, 0.963)),
        ((1.037, 1.967, 0.002), (-2.679, -2.980, -0.053), (3.090, 2.124, 0.165), (-0.424, -1.153, -0.106)),
    ),),
}
# fmt: on

# Shigley's first-iteration estimates: bending, torsion, axial. Where the table has a gap, the
# largest keyseat value stands in.
ESTIMATES = {
    "keyseat": (2.14, 3.0, 3.0),
    "sled-runner": (1.7, 3.0, 3.0),
    "ring-groove": (5.0, 3.0, 5.0),
}
# The end-milled keyseat's estimate is for this fillet radius, as a share of the diameter.
KEYSEAT_RADIUS = 0.02
