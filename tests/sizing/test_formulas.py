"""Formulas against mechanics worked out another way."""

import math

import numpy as np
import pytest

from coupling_sizer.sizing import formulas
from tests.tools.calls import near


def test_torque_from_power_uses_the_makers_9550():
    assert formulas.torque_from_power(1000, 955 * math.pi / 30) == near(10, rel=1e-9)


@pytest.mark.parametrize(
    ("stiffness", "drive", "load", "own"), [(5e4, 0.01, 0.03, 0), (800, 2e-5, 4e-3, 6e-5)]
)
def test_natural_frequency_is_the_eigenvalue_of_two_masses(stiffness, drive, load, own):
    masses = np.diag([drive + own / 2, load + own / 2])
    springs = stiffness * np.array([[1, -1], [-1, 1]])
    omega = math.sqrt(np.linalg.eigvals(np.linalg.solve(masses, springs)).real.max())
    assert formulas.natural_frequency(stiffness, drive, load, own) == near(omega / math.tau)


def test_start_torque_is_what_accelerates_the_load_and_overcomes_it():
    alpha = (50 - 10) / (1 + 3)
    assert formulas.start_torque(50, 10, formulas.load_share(1, 3)) == near(3 * alpha + 10)


def test_a_screws_work_in_one_turn_equals_that_of_its_force():
    assert formulas.screw_torque(5000, 0.01, 0.8) * math.tau * 0.8 == near(5000 * 0.01)


def test_a_carried_mass_keeps_its_kinetic_energy():
    turns_a_second, lead, mass = 50, 0.02, 300
    rotating = formulas.carried_mass_inertia(mass, lead) * (math.tau * turns_a_second) ** 2
    assert rotating == near(mass * (lead * turns_a_second) ** 2)


def test_a_discs_inertia_is_the_sum_of_its_rings():
    radii = (np.arange(1000) + 0.5) * 0.1 / 1000
    rings = 7850 * math.tau * radii * (0.1 / 1000) * 0.03
    mass = formulas.cylinder_mass(0.2, 0.03, 7850)
    assert mass == near(rings.sum())
    assert formulas.disc_inertia(mass, 0.2) == near((rings * radii**2).sum())


def test_springs_in_a_row_add_their_twists():
    assert formulas.twist_angle(60, formulas.series_stiffness(300, 600)) == near(0.2 + 0.1)


def test_a_tubes_bore_follows_from_its_polar_moment():
    polar_moment = math.pi / 32 * (0.06**4 - 0.05**4)
    assert formulas.tube_inner_diameter(0.06, polar_moment) == near(0.05)
    assert formulas.tube_inner_diameter(0.03, polar_moment) is None
