import math
from fractions import Fraction
from importlib.resources import files

import numpy as np
import pytest

from symepi.derive.derivation import Derivation
from symepi.errors import InputError
from symepi.model.building import build_system
from symepi.model.reading import from_mapping, load
from symepi.numerics.continuation import Continuation, natural_parameter
from symepi.numerics.scanning import scanned_folds, scanned_hopfs
from symepi.numerics.scenario import snapshot_of

SATIATED = {"infected": ["I"], "equations": {"S": "S*(1 - S/K) - S*I/(1 + S)", "I": "S*I/(1 + S) - m*I"}}


def bundled(path, scenario, parameter=None):
    declaration = load(files("symepi.derivations") / f"{path}.yaml")
    derivation = Derivation(build_system(declaration))
    values = snapshot_of(derivation, next(s for s in declaration.scenarios if s.name == scenario)).values
    return Continuation(derivation, values, parameter or natural_parameter(derivation, values))


def declared(model, parameter, **values):
    derivation = Derivation(build_system(from_mapping(model)))
    return Continuation(derivation, {name: Fraction(str(value)) for name, value in values.items()}, parameter)


def values_of(located):
    return [float(point.value) for point in located.points]


@pytest.fixture(scope="module")
def influenza():
    return bundled("papers/influenza-vaccination", "case-3-omega-10")


def test_the_fold_is_the_zero_of_the_discriminant_at_which_the_double_root_is_positive(influenza):
    xi = np.polynomial.Polynomial([0, 1])
    a1, a2 = 1e7 * 5501, 1e4 * (5501 * (0.1 * xi + 11) - 100.1 * 5499)
    a3 = 1001 * (4501 * (11 + xi) - 1e4 * (0.1 * xi + 11))
    smaller = min((a2**2 - 4 * a1 * a3).roots())
    assert influenza.folds.complete
    assert values_of(influenza.folds) == pytest.approx([smaller], rel=1e-11)
    assert float(influenza.folds.points[0].state["I"]) == pytest.approx(-a2(smaller) / (2 * a1))
    assert [point.value for point in influenza.critical.points] == [Fraction(11 * 5499, 3501)]
    assert influenza.is_forward(influenza.critical.points[0]) is False


def test_a_forward_bifurcation_has_no_fold():
    found = bundled("papers/influenza-vaccination", "case-1")
    assert (found.folds.points, found.folds.complete) == ((), True)
    assert found.is_forward(found.critical.points[0]) is True


def test_the_paradox_of_enrichment_is_at_its_textbook_value():
    (point,) = declared(SATIATED, "K", K=2, m=0.5).hopfs.points
    assert (point.value, point.state) == (3, {"S": 1, "I": Fraction(4, 3)})
    assert float(point.frequency) == pytest.approx(math.sqrt(1 / 6))


@pytest.mark.parametrize("parameter", ["epsilon", "delta", "beta"])
def test_stability_changes_at_each_hopf_point_and_a_scan_finds_the_same(parameter):
    found = bundled("textbook/siqr_quarantine_adjusted", "oscillating", parameter)
    assert found.hopfs.complete
    assert found.hopfs.points
    for value in values_of(found.hopfs):
        before, after = (found.at(Fraction(value * factor)).endemic[0] for factor in (1 - 1e-9, 1 + 1e-9))
        assert {before.stable, after.stable} == {True, False}
    first = values_of(found.hopfs)[0]
    (scanned,) = scanned_hopfs(found.at, [Fraction(first * 0.99), Fraction(first * 1.02)])
    assert scanned.value.overlaps(found.hopfs.points[0].value)


def test_a_scan_encloses_the_exact_fold(influenza):
    (scanned,) = scanned_folds(influenza.at, [Fraction(10), Fraction(100)])
    (exact,) = influenza.folds.points
    assert scanned.value.contains(exact.value)
    assert all(scanned.state[name].contains(exact.state[name]) for name in "SVIR")


def test_opposite_real_eigenvalues_are_no_hopf_point():
    found = bundled("textbook/sis_leaky_vaccine", "bistable")
    assert (found.hopfs.points, found.hopfs.complete) == ((), True)


def test_a_parameter_in_an_exponent_has_its_one_critical_value():
    found = bundled("textbook/sir_survival_factor", "short-latency", "tau")
    assert values_of(found.critical) == pytest.approx([10 * math.log(2 / 0.65)], rel=1e-14)
    assert found.critical.complete


def test_only_the_stronger_strain_has_a_critical_value():
    assert values_of(bundled("textbook/two_strain", "both-below", "beta_1").critical) == pytest.approx([0.0003])
    assert values_of(bundled("textbook/two_strain", "both-above", "beta_1").critical) == []


def test_a_critical_value_beyond_the_range_is_set_apart():
    model = {
        "parameters": {"p": {"range": "[0, 1]"}},
        "equations": {"S": "1 - S - 4*(1 - p/2)*S*I", "I": "4*(1 - p/2)*S*I - I"},
    }
    critical = declared(model, "p", p=0.5).critical
    assert (critical.points, [point.value for point in critical.outside]) == ((), [Fraction(3, 2)])


def test_the_diagram_of_a_backward_bifurcation(influenza):
    diagram = influenza.diagram()
    critical, fold = (float(point.value) for point in diagram.points)
    assert diagram.low < critical < diagram.current < fold < diagram.high
    (saddles,) = (branch for branch in diagram.branches if branch.endemic and not branch.stable)
    assert (saddles.values[0], saddles.values[-1]) == pytest.approx((critical, fold), rel=1e-5)
    assert saddles.states["I"][0] == pytest.approx(0, abs=1e-6)
    for branch in diagram.branches:
        if not branch.endemic:
            assert branch.stable == (branch.values[0] > critical)


def test_a_missing_value_is_named():
    with pytest.raises(InputError, match="needs a value for m"):
        _ = declared(SATIATED, "K", K=2).folds
