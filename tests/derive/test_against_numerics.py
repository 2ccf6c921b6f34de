"""Every derived formula, as it is printed, against floating-point calculation from the declared equations."""

from pathlib import Path

import numpy as np
import pytest
from floating import Field, jacobian, printed_value
from random_models import random_model
from scipy.optimize import root

from symepi.derive.derivation import Derivation
from symepi.derive.results import Unavailable
from symepi.model.building import build_system
from symepi.model.reading import from_mapping, load
from symepi.numerics.scenario import snapshot_of

FILES = sorted(
    [*Path(__file__).parent.glob("models/*.yaml"), *Path(__file__).parents[2].glob("derivations/textbook/*.yaml")]
)


@pytest.mark.parametrize("seed", range(24))
def test_a_random_graph(seed):
    declaration = from_mapping(random_model(seed))
    derivation = Derivation(build_system(declaration))
    snapshot = snapshot_of(derivation, declaration.scenarios[0])
    field = Field(declaration, snapshot.values)
    infected = np.ix_(*[[field.names.index(name) for name in declaration.infected]] * 2)
    state = field.vector(snapshot.dfe.state)
    F = jacobian(field.new_infections, state)[infected]
    V = F - jacobian(field, state)[infected]
    assert float(snapshot.r0) == pytest.approx(max(abs(np.linalg.eigvals(F @ np.linalg.inv(V)))), rel=1e-9)
    assert snapshot.complete
    assert derivation.r0.formula is not None
    check_scenario(derivation, snapshot, field)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_a_model_file(path):
    declaration = load(path)
    derivation = Derivation(build_system(declaration))
    for scenario in declaration.scenarios:
        snapshot = snapshot_of(derivation, scenario)
        check_scenario(derivation, snapshot, Field(declaration, snapshot.values))


def check_scenario(derivation, snapshot, field):
    for equilibrium in (*filter(None, [snapshot.dfe]), *snapshot.other_disease_free, *snapshot.endemic):
        check_equilibrium(snapshot, equilibrium, field)
    check_none_is_missed(snapshot, field)
    if 0 in snapshot.values.values():
        return
    if snapshot.dfe and is_the_general_state(derivation, snapshot, field):
        check_threshold(derivation, snapshot, field)
    if snapshot.dfe:
        check_conditions(derivation, "dfe", snapshot.dfe, field)
    for equilibrium in snapshot.endemic:
        check_conditions(derivation, "endemic", equilibrium, field)
    check_branches(derivation, snapshot, field)


def is_the_general_state(derivation, snapshot, field):
    """Which of several states is stable without disease may depend on the values."""
    at = printed_value(derivation, field.values)
    states = [
        {name: at(formula).real for name, formula in state.items()}
        for state in (derivation.dfe.state, *derivation.dfe.others)
    ]
    matches = [np.allclose(field.vector(state), field.vector(snapshot.dfe.state), rtol=1e-9) for state in states]
    assert any(matches)
    return matches[0]


def check_equilibrium(snapshot, equilibrium, field):
    state = field.vector(equilibrium.state)
    moving = [field.names.index(name) for name in snapshot.system.dynamic]
    slopes = jacobian(field, state)
    assert (abs(field(state)) <= 1e-12 * abs(slopes) @ state + 1e-300)[moving].all()
    eigenvalues = list(np.linalg.eigvals(slopes))
    for value in equilibrium.eigenvalues:
        nearest = min(eigenvalues, key=lambda other: abs(other - value))
        assert nearest == pytest.approx(value, rel=1e-4, abs=1e-7)
        eigenvalues.remove(nearest)
    assert eigenvalues == pytest.approx([0] * len(eigenvalues), abs=1e-7)
    growth = equilibrium.eigenvalues[0].real
    assert equilibrium.stable == (None if abs(growth) < 1e-12 else growth < 0)


def check_none_is_missed(snapshot, field):
    """Wherever another method arrives from a few starting points, an equilibrium is listed."""
    if snapshot.system.totals or snapshot.system.counters or not snapshot.complete:
        return
    listed = [field.vector(equilibrium.state) for equilibrium in snapshot.endemic]
    generator = np.random.default_rng(0)
    for scale in 0.1, 3, 300:
        with np.errstate(all="ignore"):
            start = np.log(scale) + generator.normal(size=len(field.names))
            found = root(
                lambda logs: field(x := np.exp(np.clip(logs, -50, 50))).real / x, start, options={"maxfev": 150}
            )
        if abs(found.fun).max() < 1e-10 and abs(found.x).max() < 14:
            assert any(np.allclose(np.exp(found.x), state, rtol=1e-4, atol=0) for state in listed)


def check_threshold(derivation, snapshot, field):
    at = printed_value(derivation, field.values)

    def numbers(table):
        return np.array([[at(entry).real for entry in row] for row in table])

    r0, slopes = float(snapshot.r0), jacobian(field, field.vector(snapshot.dfe.state))
    infected = np.ix_(*[[field.names.index(name) for name in derivation.system.infected]] * 2)
    F, V = numbers(derivation.ngm.F), numbers(derivation.ngm.V)
    assert pytest.approx(slopes[infected], rel=1e-9, abs=1e-12) == F - V
    assert numbers(derivation.jacobian_at("dfe").entries) == pytest.approx(slopes, rel=1e-9, abs=1e-12)
    assert numbers(derivation.v_inverse) == pytest.approx(np.linalg.inv(V), rel=1e-9, abs=1e-12)
    assert numbers(derivation.ngm_matrix) == pytest.approx(F @ np.linalg.inv(V), rel=1e-9, abs=1e-12)
    assert max(abs(np.linalg.eigvals(F @ np.linalg.inv(V)))) == pytest.approx(r0, rel=1e-7)
    if formula := derivation.r0.formula:
        assert at(formula) == pytest.approx(r0, rel=1e-9)
    if parts := derivation.r0.parts:
        assert [at(part) for part in parts.values()] == pytest.approx(np.diag(np.linalg.inv(V) @ F), abs=1e-9)
    for route in (route for block in derivation.r0.blocks for route in block.routes):
        assert at(route.transmission) * at(route.reach) * at(route.duration) == pytest.approx(at(route.formula))
    if not isinstance(indices := derivation.sensitivities, Unavailable):
        expected = {name: snapshot.sensitivities[name] for name in indices}
        assert {name: at(index) for name, index in indices.items()} == pytest.approx(expected, abs=1e-8)


def check_conditions(derivation, place, equilibrium, field):
    state = field.vector(equilibrium.state)
    at = printed_value(derivation, {**field.values, **dict(zip(field.names, state, strict=True))})
    slopes = jacobian(field, state)
    printed = np.array([[at(entry).real for entry in row] for row in derivation.jacobian.entries])
    assert printed == pytest.approx(slopes, rel=1e-9, abs=1e-12)
    found = derivation.routh_hurwitz(place)
    if isinstance(found, Unavailable):
        assert len(state) > 6
        return
    z = 0.3 + 0.5j
    factors = [np.polyval([at(coefficient) for coefficient in factor.coefficients], z) for factor in found.factors]
    assert np.prod(factors) * z**found.zero_roots == pytest.approx(np.linalg.det(z * np.eye(len(state)) - slopes))
    met = all(at(condition.formula).real > 0 for factor in found.factors for condition in factor.conditions)
    assert equilibrium.stable is None or met == equilibrium.stable


def check_branches(derivation, snapshot, field):
    """The formulas give equilibria that the scenario lists, and all of them if they claim to."""
    at = printed_value(derivation, field.values)
    derived = []
    for branch in derivation.endemic.branches:
        for value in np.roots([at(coefficient).real for coefficient in branch.coefficients]):
            there = printed_value(derivation, {**field.values, branch.unknown: value})
            state = np.array([there(branch.state[name]) if name in branch.state else 0 for name in field.names])
            assert [there(formula) for formula in branch.curve.values()] == pytest.approx(
                [there(formula) for formula in branch.state.values()], rel=1e-6
            )
            if not value.imag and (state.real >= 0).all():
                derived.append(state.real)
    listed = [field.vector(equilibrium.state) for equilibrium in snapshot.endemic]
    assert all(any(np.allclose(state, other, rtol=1e-5, atol=0) for other in listed) for state in derived)
    assert len(derived) == len(listed) or not derivation.endemic.complete
