"""Seeded random shafts against programs that share no method with ours."""

import random
from itertools import pairwise

import numpy as np
import opentorsion
import pytest
from pytest import approx

from torsion import shaft

STEP = 0.01  # Every part lies on this grid, which is also the oracles' mesh.


def random_design(seed):
    draw = random.Random(seed)
    segments = []
    for _ in range(draw.randint(1, 6)):
        diameter, modulus = draw.uniform(0.025, 0.06), draw.uniform(70e9, 210e9)
        segments.append(
            {
                "length": STEP * draw.randint(12, 30),
                "diameter": diameter,
                "end_diameter": diameter * draw.choice([1, 1, 0.85, 1.3]),
                "bore": diameter * draw.choice([0, 0.5]),
                "material": {
                    "elastic_modulus": modulus,
                    "shear_modulus": modulus / 2.6,
                    "density": draw.uniform(2700, 8000),
                },
            }
        )
    nodes = range(round(sum(segment["length"] for segment in segments) / STEP) + 1)

    def places(count):
        return [STEP * node for node in draw.sample(nodes, count)]

    kinds = [{}, {}, {"stiffness": draw.uniform(1e7, 1e9)}, {"type": "fixed"}]
    start, end = sorted(places(2))
    return {
        "gravity": seed % 2 == 0,
        "segments": segments,
        "supports": [{"at": at, **draw.choice(kinds)} for at in places(draw.randint(2, 4))],
        "loads": [
            *(
                {
                    "at": at,
                    "force_y": draw.uniform(-3e3, 3e3),
                    "force_z": draw.uniform(-3e3, 3e3),
                    "moment_y": draw.uniform(-99, 99),
                    "moment_z": draw.uniform(-99, 99),
                }
                for at in places(3)
            ),
            {"from": start, "to": end, "force_y_per_length": draw.uniform(-9e3, 9e3)},
        ],
        "discs": [
            {"at": at, "mass": draw.uniform(1, 9), "inertia": draw.uniform(0.001, 0.05)}
            for at in places(2)
        ],
    }


def elements(design, per_step=1):
    """Each element's diameter as a function of its own 0 to 1, its bore and its material."""
    for segment in design["segments"]:
        count = per_step * round(segment["length"] / STEP)
        for left, right in pairwise(
            np.linspace(segment["diameter"], segment["end_diameter"], count + 1)
        ):
            yield (
                np.polynomial.Polynomial([left, right - left]),
                segment["bore"],
                segment["material"],
            )


def hermite(s, h):
    shape = [
        1 - 3 * s**2 + 2 * s**3,
        h * (s - 2 * s**2 + s**3),
        3 * s**2 - 2 * s**3,
        h * (s**3 - s**2),
    ]
    curvature = [(12 * s - 6) / h**2, (6 * s - 4) / h, (6 - 12 * s) / h**2, (6 * s - 2) / h]
    return np.array(shape), np.array(curvature)


def beam_model(design):
    """Reactions, slopes, largest deflection and frequencies, by cubic elements."""
    parts = list(elements(design))
    size, gravity = 2 * len(parts) + 2, 9.80665 * design["gravity"]
    stiffness, mass, force = np.zeros((size, size)), np.zeros((size, size)), np.zeros((size, 2))
    *points, spread = design["loads"]
    for index, (diameter, bore, material) in enumerate(parts):
        own = slice(2 * index, 2 * index + 4)
        for place, weight in zip(*np.polynomial.legendre.leggauss(5), strict=True):
            s, weight = (place + 1) / 2, weight * STEP / 2
            shape, curvature = hermite(s, STEP)
            per_length = material["density"] * np.pi * (diameter(s) ** 2 - bore**2) / 4
            rigidity = material["elastic_modulus"] * np.pi * (diameter(s) ** 4 - bore**4) / 64
            stiffness[own, own] += weight * rigidity * np.outer(curvature, curvature)
            mass[own, own] += weight * per_length * np.outer(shape, shape)
            loaded = spread["from"] < (index + s) * STEP < spread["to"]
            force[own, 0] += (
                weight * shape * (loaded * spread["force_y_per_length"] - gravity * per_length)
            )

    def row(part):
        return 2 * round(part["at"] / STEP)

    for load in points:
        force[row(load)] += load["force_y"], load["force_z"]
        force[row(load) + 1] += load["moment_z"], -load["moment_y"]
    for disc in design["discs"]:
        mass[row(disc), row(disc)] += disc["mass"]
        force[row(disc), 0] -= gravity * disc["mass"]
    sprung, free = stiffness.copy(), np.ones(size, bool)
    for support in design["supports"]:
        sprung[row(support), row(support)] += support.get("stiffness", 0)
        free[row(support)], free[row(support) + 1] = "stiffness" in support, "type" not in support
    moved = np.zeros((size, 2))
    moved[free] = np.linalg.solve(sprung[np.ix_(free, free)], force[free])
    rows = np.array([row(support) for support in design["supports"]])
    shapes = hermite(np.linspace(0, 1, 11), STEP)[0].T
    largest = max(np.hypot(*(shapes @ moved[2 * i : 2 * i + 4]).T).max() for i in range(len(parts)))
    root = np.linalg.cholesky(mass[np.ix_(free, free)])
    inverses = np.linalg.eigvalsh(root.T @ np.linalg.solve(sprung[np.ix_(free, free)], root))[::-1]
    return (
        (stiffness @ moved - force)[rows],
        np.hypot(*moved[rows + 1].T),
        largest,
        inverses[:3] ** -0.5 / (2 * np.pi),
    )


@pytest.mark.parametrize("seed", range(30))
def test_bending_against_a_numpy_beam(seed):
    design = random_design(seed)
    forces, slopes, largest, frequencies = beam_model(design)
    ours = shaft(design)
    assert np.array([[r["force_y"], r["force_z"]] for r in ours.reactions]) == approx(
        forces, rel=1e-3, abs=0.02
    )
    assert [reaction["slope"] for reaction in ours.reactions] == approx(slopes, rel=1e-3)
    assert ours.max_deflection == approx(largest, rel=1e-3)
    assert ours.bending_frequencies[:3] == approx(frequencies, rel=5e-3)


@pytest.mark.parametrize("seed", range(30))
def test_torsional_modes_against_opentorsion(seed):
    design = random_design(seed)
    fine = max(1, 120 // len(list(elements(design))))
    pieces = [
        opentorsion.Shaft(
            index,
            index + 1,
            1e3 * STEP / fine,
            1e3 * diameter(0.5),
            1e3 * bore,
            G=material["shear_modulus"],
            rho=material["density"],
        )
        for index, (diameter, bore, material) in enumerate(elements(design, fine))
    ]
    discs = [
        opentorsion.Disk(fine * round(disc["at"] / STEP), disc["inertia"])
        for disc in design["discs"]
    ]
    anchors = [
        fine * round(support["at"] / STEP) for support in design["supports"] if "type" in support
    ]
    discs += [opentorsion.Disk(node, 0, k=1e14) for node in anchors]
    squares = opentorsion.Assembly(pieces, disk_elements=discs).undamped_modal_analysis()[0]
    expected = np.sqrt(np.sort(np.abs(squares)))[0 if anchors else 1 :][:3] / (2 * np.pi)
    assert shaft(design).torsional_frequencies[:3] == approx(expected, rel=5e-3)
