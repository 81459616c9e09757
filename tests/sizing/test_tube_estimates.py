"""A line shaft's tube against a finite element beam, pinned at both flexures."""

import math

import numpy as np
import pytest

from tests.tools.calls import near, run

ELEMENTS = 16
ALUMINIUM = (70e9, 26e9, 2700)
STEEL = (210e9, 80e9, 7850)
# size: tube diameter, stiffness of a metre, end length H, flexure distance N (mm), material
ZAE = {
    10: (35, 1530, 39.5, 25, ALUMINIUM),
    30: (50, 6632, 52, 34, ALUMINIUM),
    60: (60, 11810, 64, 41, ALUMINIUM),
    150: (76, 20230, 72, 47, ALUMINIUM),
    300: (100, 222700, 83, 56, STEEL),
    500: (110, 292800, 96, 66, STEEL),
    800: (120, 392800, 95, 65, STEEL),
}


def beam(span, bending_stiffness, mass_per_metre):
    """The first bending frequency in rpm and the sag in mm, from Euler-Bernoulli elements."""
    h = span / ELEMENTS
    scale = np.outer([1, h, 1, h], [1, h, 1, h])
    k = [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]
    m = [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]
    size = 2 * ELEMENTS + 2
    stiffness, mass = np.zeros((size, size)), np.zeros((size, size))
    for first in range(0, size - 2, 2):
        nodes = slice(first, first + 4)
        stiffness[nodes, nodes] += bending_stiffness / h**3 * scale * k
        mass[nodes, nodes] += mass_per_metre * h / 420 * scale * m
    weight = mass @ np.tile([9.80665, 0], ELEMENTS + 1)
    free = [index for index in range(size) if index not in (0, size - 2)]
    stiffness, mass = stiffness[np.ix_(free, free)], mass[np.ix_(free, free)]
    omega = np.linalg.eigvals(np.linalg.solve(stiffness, mass)).real.max() ** -0.5
    deflection = np.linalg.solve(stiffness, weight[free])
    return omega * 30 / math.pi, 1000 * deflection[free.index(ELEMENTS)]


def expected(length, diameter, per_metre, end, flexure, material):
    modulus, shear_modulus, density = material
    outer = diameter / 2000
    inner = (outer**4 - 2 * per_metre / shear_modulus / math.pi) ** 0.25
    mass_per_metre = density * math.pi * (outer**2 - inner**2)
    bending_stiffness = modulus * math.pi / 4 * (outer**4 - inner**4)
    speed, sag = beam((length - 2 * flexure) / 1000, bending_stiffness, mass_per_metre)
    mass = mass_per_metre * (length - 2 * end) / 1000
    return {
        "critical_speed_rpm": speed,
        "permitted_speed_rpm": 0.75 * speed,
        "tube_sag_mm": sag,
        "tube_mass_kg": mass,
        "tube_inertia_kgm2": mass * (outer**2 + inner**2) / 2,
    }


def estimates(names, **shaft):
    values = run("line_shaft_twist", peak_torque=5, **shaft)["values"]
    return {name: values[name] for name in names}


@pytest.mark.parametrize("length", [800, 6000])
@pytest.mark.parametrize("size", ZAE)
def test_standard_tubes(size, length):
    wanted = expected(length, *ZAE[size])
    assert estimates(wanted, series="ZAE", size=size, length=length) == near(wanted)


def test_a_za_has_the_tube_of_the_zae_of_its_size():
    wanted = expected(3000, 76, 20230, 78, 47, ALUMINIUM)
    assert estimates(wanted, series="ZA", size=150, length=3000) == near(wanted)


def test_a_carbon_tube_from_the_callers_material_figures():
    wanted = expected(4000, 60, 23850, 64, 41, (110e9, 30e9, 1600))
    carbon = dict(tube="cfk", tube_modulus=110, tube_shear_modulus=30, tube_density=1600)
    assert estimates(wanted, series="ZAE", size=60, length=4000, **carbon) == near(wanted)
