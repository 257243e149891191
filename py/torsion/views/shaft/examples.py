"""Ready designs for the editor."""

from typing import Any


def _segments(*sizes: tuple[float, float]) -> list[dict[str, str]]:
    return [{"length": f"{length} mm", "diameter": f"{diameter} mm"} for length, diameter in sizes]


EXAMPLES: dict[str, dict[str, Any]] = {
    "Gearbox shaft": {
        "name": "Gearbox countershaft",
        "speed": "1450 rpm",
        "material": "42crmo4",
        "safety_factor": "2",
        "reliability": "99 %",
        "beam_theory": "timoshenko",
        "deflection_limit": "0.1 mm",
        "notches": [
            *(
                {"at": f"{x} mm", "type": "shoulder", "radius": f"{r} mm"}
                for x, r in ((40, 1), (130, 2), (190, 2), (280, 1))
            ),
            *({"at": f"{x} mm", "type": "keyseat"} for x in (95, 225)),
        ],
        "segments": _segments((40, 30), (90, 38), (60, 46), (90, 38), (40, 30)),
        "supports": [{"at": "20 mm", "type": "bearing"}, {"at": "300 mm", "type": "bearing"}],
        "loads": [
            {
                "at": "95 mm",
                "torque": "240 N*m",
                "force_y": "-875 N",
                "force_z": "2400 N",
                "name": "Gear",
            },
            {
                "at": "225 mm",
                "torque": "-240 N*m",
                "force_y": "-1750 N",
                "force_z": "-4800 N",
                "name": "Pinion",
            },
        ],
        "discs": [
            {"at": "95 mm", "mass": "6 kg", "inertia": "0.03 kg*m^2", "name": "Gear"},
            {"at": "225 mm", "mass": "1.8 kg", "inertia": "0.0025 kg*m^2", "name": "Pinion"},
        ],
    },
    "Line shaft": {
        "name": "Line shaft",
        "speed": "600 rpm",
        "material": "c45",
        "safety_factor": "2",
        "twist_limit": "1 deg/m",
        "gravity": True,
        "segments": _segments((2400, 50)),
        "supports": [{"at": f"{x} mm", "type": "bearing"} for x in (200, 1300, 2400)],
        "loads": [
            {"at": "0 mm", "power": "50 kW", "force_y": "-2500 N", "name": "Motor belt"},
            {"at": "1000 mm", "power": "-35 kW", "force_y": "-1800 N"},
            {"at": "2000 mm", "power": "-15 kW", "force_y": "-900 N"},
        ],
        "discs": [
            {"at": "0 mm", "mass": "18 kg", "inertia": "0.3 kg*m^2"},
            {"at": "1000 mm", "mass": "12 kg", "inertia": "0.15 kg*m^2"},
            {"at": "2000 mm", "mass": "8 kg", "inertia": "0.06 kg*m^2"},
        ],
    },
    "Motor and flywheel": {
        "name": "Motor and flywheel",
        "speed": "980 rpm",
        "material": "c45",
        "safety_factor": "2",
        "gravity": True,
        "orders": "1, 2",
        "segments": [
            *_segments((360, 42)),
            {"length": "60 mm", "stiffness": "9000 N*m/rad", "name": "Coupling"},
            *_segments((440, 50)),
        ],
        "supports": [{"at": f"{x} mm", "type": "bearing"} for x in (30, 290, 490, 830)],
        "loads": [{"at": "160 mm", "power": "15 kW"}, {"at": "660 mm", "power": "-15 kW"}],
        "discs": [
            {"at": "160 mm", "mass": "28 kg", "inertia": "0.12 kg*m^2", "name": "Rotor"},
            {"at": "660 mm", "mass": "70 kg", "inertia": "2.4 kg*m^2", "name": "Flywheel"},
        ],
    },
}
