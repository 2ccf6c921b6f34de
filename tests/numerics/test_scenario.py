import json
from fractions import Fraction
from pathlib import Path

import pytest

from symepi.derive.derivation import Derivation
from symepi.model.building import build_system
from symepi.model.reading import from_mapping, load
from symepi.numerics.scenario import Snapshot, snapshot_of

TEXTBOOK = Path(__file__).parents[2] / "derivations" / "textbook"
SIR = {"S": "A - b*S*I - (m + v)*S", "I": "b*S*I - (g + m)*I", "R": "g*I + v*S - m*R"}


def snapshot(equations, initial=None, **values):
    derivation = Derivation(build_system(from_mapping({"equations": equations})))
    return Snapshot(derivation, {name: Fraction(value) for name, value in values.items()}, initial)


def test_the_corpus_has_its_expected_numbers(shared):
    for name, expected in json.loads((shared / "corpus" / "expected.json").read_text()).items():
        declaration = load(TEXTBOOK / f"{name}.yaml")
        derivation = Derivation(build_system(declaration))
        for scenario in declaration.scenarios:
            got, want = snapshot_of(derivation, scenario), expected["scenarios"][scenario.name]
            assert (float(got.r0), got.dfe.stable, got.complete) == (
                pytest.approx(want["r0"]),
                want.get("dfe_stable"),
                True,
            )
            found = [({x: float(v) for x, v in each.state.items()}, each.stable) for each in got.endemic]
            assert found == [(pytest.approx(each["state"]), each["stable"]) for each in want["endemic"]]


def test_rational_results_are_exact():
    found = snapshot(SIR, A=6, b=1, m=1, v=1, g=1)
    assert found.r0 == Fraction(3, 2)
    assert [each.state for each in found.endemic] == [{"S": 2, "I": 1, "R": 3}]
    assert found.sensitivities == {"A": 1, "b": 1, "m": -1, "v": -0.5, "g": -0.5}


def test_at_the_threshold_the_disease_free_state_is_neutral():
    found = snapshot(SIR, A=4, b=1, m=1, v=1, g=1)
    assert (found.r0, found.dfe.stable, found.endemic, found.complete) == (1, None, (), True)
    just_above = snapshot(SIR, A=4 + Fraction(1, 10**40), b=1, m=1, v=1, g=1)
    assert (just_above.dfe.stable, [each.stable for each in just_above.endemic]) == (False, [True])


def test_a_double_root_is_one_neutral_equilibrium():
    found = snapshot({"S": "A - b*S*I^2 - m*S", "I": "b*S*I^2 - m*I"}, A=2, b=1, m=1)
    assert [(each.state, each.stable) for each in found.endemic] == [({"S": 1, "I": 1}, None)]


def test_rates_of_zero_close_the_population():
    found = snapshot(SIR, {"S": Fraction(9), "I": Fraction(1)}, A=0, m=0, v=0, b=1, g=2)
    assert (found.values["N_0"], found.r0, found.endemic) == (10, 5, ())
    assert found.sensitivities == {"A": 0, "b": 1, "m": 0, "v": 0, "g": -1, "N_0": 1}
    assert snapshot(SIR, A=0, m=0, v=0, b=1, g=2).missing == ("N_0",)
    vital = {"S": "m*N - b*S*I - m*S", "I": "b*S*I - (g + m)*I"}
    assert snapshot(vital, N=10, m=0, b=1, g=2).r0 == 5


def test_only_what_needs_a_missing_value_is_missing():
    waning = {**SIR, "S": SIR["S"].replace(" + v", "") + " + w*R", "R": "g*I - (m + w)*R"}
    found = snapshot(waning, A=6, b=1, m=1, g=1)
    assert (found.missing, found.r0, found.dfe.stable, found.endemic) == (("w",), 3, None, None)
    assert snapshot({**SIR, "I": "b*S*I - (g + m)*I/K"}, A=1, b=1, m=1, v=1, g=1, K=0).r0 is None


def test_with_the_susceptibles_eliminated_nobody_has_recovered_yet():
    declaration = load(Path(__file__).parents[1] / "derive" / "models" / "eliminated_susceptibles.yaml")
    derivation = Derivation(build_system(declaration))
    for scenario in declaration.scenarios:
        found = snapshot_of(derivation, scenario)
        assert (found.r0, found.dfe.state) == (2, {"I": 0, "R": 0})


def test_a_continuum_of_equilibria_is_not_called_complete():
    strains = {"S": "A - b*S*I - c*S*J - m*S", "I": "b*S*I - m*I", "J": "c*S*J - m*J"}
    found = snapshot(strains, A=2, b=1, c=1, m=1)
    assert (found.complete, [each.stable for each in found.endemic], found.sensitivities.get("b")) == (
        False,
        [None] * 2,
        None,
    )
    assert snapshot(strains, A=2, b=1, c=3, m=1).complete


def test_a_search_finds_both_equilibria_of_a_transcendental_model():
    found = snapshot({"S": "A - b*S*I*(1 - exp(-I)) - m*S", "I": "b*S*I*(1 - exp(-I)) - m*I"}, A=10, b=1, m=1)
    assert (found.complete, [each.stable for each in found.endemic]) == (False, [False, True])
    for each in found.endemic:
        assert float(each.state["S"] * (1 - (-each.state["I"]).exp())) == pytest.approx(1, rel=1e-14)


def test_a_disease_free_state_without_a_formula_has_its_numbers():
    found = snapshot({"S": "A - b*S*I - m*S - S^3", "I": "b*S*I - g*I"}, A=10, b=3, m=1, g=2)
    assert (found.dfe.state["S"], found.r0, found.sensitivities["b"]) == (2, 3, 1)
