"""Textbook results, and the form in which they are written."""

from fractions import Fraction
from pathlib import Path

import pytest

from symepi.derive.derivation import Derivation
from symepi.derive.results import Unavailable
from symepi.formula.plain import from_plain, to_plain
from symepi.formula.tree import size
from symepi.model.building import build_system
from symepi.model.reading import from_mapping, load

HERE = Path(__file__).parent


def derived(name):
    folders = HERE / "models", HERE.parents[1] / "derivations" / "textbook"
    return Derivation(build_system(load(next(path for f in folders if (path := f / f"{name}.yaml").exists()))))


def from_equations(**equations):
    return Derivation(build_system(from_mapping({"equations": equations})))


def text(formula):
    return to_plain(formula.tree)


def value(derivation, plain):
    return derivation.abbreviations.formula(from_plain(plain)).value


def test_seir_is_written_as_in_a_textbook():
    seir = derived("seir")
    assert [text(seir.abbreviations[k].formula) for k in ("k_1", "k_2")] == ["sigma + mu", "gamma + mu"]
    assert text(seir.r0.formula) == "Lambda*beta*sigma/(mu*k_1*k_2)"
    assert {name: text(formula) for name, formula in seir.endemic.main.state.items()} == {
        "S": "Lambda/(mu*R0)",
        "E": "Lambda*(R0 - 1)/(k_1*R0)",
        "I": "mu*(R0 - 1)/beta",
        "R": "gamma*(R0 - 1)/beta",
    }
    factors = [[text(c) for c in factor.coefficients[1:]] for factor in seir.routh_hurwitz("dfe").factors]
    assert factors == [["mu"], ["mu"], ["k_1 + k_2", "k_1*k_2*(1 - R0)"]]
    assert [text(c.formula) for c in seir.routh_hurwitz("endemic").factors[-1].conditions] == [
        "b_1",
        "b_3",
        "b_1*b_2 - b_3",
    ]
    assert all(hypothesis.holds for hypothesis in seir.hypotheses)


def test_routes_tell_their_factors_apart():
    routes = derived("seiar_covid").r0.blocks[0].routes
    assert [(r.path, text(r.transmission), text(r.reach), text(r.duration)) for r in routes] == [
        (("E", "I"), "beta*pi/mu", "p*sigma/k_1", "1/k_2"),
        (("E", "A"), "eta*beta*pi/mu", "sigma*(1 - p)/k_1", "1/k_3"),
    ]


@pytest.mark.parametrize(
    ("name", "kind"),
    [("cholera_siwr", "routes"), ("ross_macdonald", "root"), ("three_hosts", "root"), ("two_strain", "maximum"),
     ("three_group_sis", "polynomial"), ("proportional_mixing", "routes"), ("reservoir", "root")],
)  # fmt: skip
def test_the_kind_of_r0_follows_from_its_blocks(name, kind):
    assert derived(name).r0.kind == kind


@pytest.mark.parametrize(
    ("name", "degree"),
    [("sis_leaky_vaccine", 2), ("tb_exogenous_reinfection", 3), ("malaria", 2), ("saturated_treatment", 2),
     ("non_monotone", 2), ("two_groups", 3), ("covid_vaccination_large", 3), ("hiv_stages", 1)],
)  # fmt: skip
def test_the_constant_term_has_the_factor_one_less_r0(name, degree):
    endemic = derived(name).endemic
    assert endemic.complete
    (branch,) = endemic.branches
    assert len(branch.coefficients) == degree + 1
    assert "(1 - R0" in text(branch.coefficients[-1])


def test_each_strain_has_its_boundary_equilibrium():
    assert [branch.present for branch in derived("two_strain").endemic.branches] == [("I_1",), ("I_2",)]
    assert derived("superinfection").endemic.main.present == ("I_1", "I_2")


def test_a_relation_that_abbreviations_hide_is_found():
    """With equal removal rates the two strains' sum obeys SIR; with k₁ and k₂ apart no such thing is seen."""
    hidden = from_equations(S="A - b*S*I - b*S*J - m*S", I="b*S*I + c*J - (g + m)*I", J="b*S*J - (c + g + m)*J")
    for branch in hidden.endemic.branches:
        state = {name: formula.value for name, formula in branch.state.items()}
        assert not any(ode.subs(state) for ode in hidden.system.odes.values())
    assert [branch.present for branch in hidden.endemic.branches] == [("I",)]


@pytest.mark.parametrize("name", ["sir_closed", "seird_closed", "ebola_hospital_funeral"])
def test_a_closed_epidemic_has_no_endemic_equilibrium(name):
    derivation = derived(name)
    assert derivation.endemic.complete
    assert not derivation.endemic.branches
    assert derivation.routh_hurwitz("endemic").code == "no_endemic_equilibrium"
    assert [h.label for h in derivation.hypotheses if h.holds is False] == ["A5"]


def test_the_final_size_relation_is_given_only_where_it_holds():
    relation = derived("ebola_hospital_funeral").final_size
    assert (text(relation.left), text(relation.right)) == ("log(N/S_inf)", "R0*(1 - S_inf/N)")
    assert [derived(name).final_size.code for name in ("sirs_closed", "seird_closed", "seir")] == [
        "no_final_size_relation",
        "no_final_size_relation",
        "population_not_closed",
    ]


@pytest.mark.parametrize(
    ("name", "compartment", "expected"),
    [("sir_logistic_host", "S", "K"), ("allee", "S", "K"), ("ricker", "S", "log(b/d)/a"), ("vertical", "R", "p*N_0"),
     ("aquatic_stage", "L", "K*(1 - mu_v*(eta + mu_L)/(phi*eta))"), ("seird_closed", "D", "0")],
)  # fmt: skip
def test_the_disease_free_state_is_the_one_meant(name, compartment, expected):
    derivation = derived(name)
    assert derivation.dfe.state[compartment].value == value(derivation, expected)


def test_a_disease_free_state_that_depends_on_the_values_is_flagged():
    names = "predator_prey", "aquatic_stage", "allee", "sir_logistic_host"
    assert [derived(name).dfe.varies for name in names] == [True, True, False, False]


def test_control():
    leaky = derived("sis_leaky_vaccine")
    (threshold,) = leaky.critical("phi")
    assert leaky.r0.formula.value.subs({"phi": threshold.value}) == 1
    assert leaky.critical("N").code == "r0_does_not_depend"
    assert text(leaky.sensitivities["N"]) == "0"
    assert text(derived("sir_survival_factor").critical("tau")[0]) == "log(Lambda*beta/(mu*k_1))/mu"
    zika = derived("zika_vector_and_direct")
    (direct, bitten), (biting, _) = ([entry.value for entry in row] for row in zika.ngm_matrix)
    numbers = {name: formula.value for name, formula in zika.type_reproduction_numbers.items()}
    assert numbers == {"I_h": direct + bitten * biting, "I_v": bitten * biting / (1 - direct)}
    assert zika.target_reproduction_number([("I_h", "I_h")]).value == direct / (1 - bitten * biting)


@pytest.mark.parametrize(
    ("equations", "code"),
    [
        ({"S": "A - b*S*I - m*S", "I": "c + b*S*I - g*I"}, "infected_always_enter"),
        ({"S": "A - b*S*I", "I": "b*S*I - g*I"}, "no_disease_free_state"),
        ({"S": "r*(S + I) - b*S*I - m*S", "I": "b*S*I - g*I"}, "disease_free_empty"),
        ({"S": "A - b*S*I - m*S - c*S^3", "I": "b*S*I - g*I"}, "disease_free_no_closed_form"),
        ({"S": "A - b*S*I^p - m*S", "I": "b*S*I^p - g*I"}, "not_differentiable"),
        ({"S": "-b*S*I", "I": "b*S*I"}, "v_singular"),
    ],
)
def test_a_part_that_is_missing_says_why_and_the_rest_stands(equations, code):
    derivation = from_equations(**equations)
    assert derivation.r0.code == code
    assert not isinstance(derivation.jacobian, Unavailable)
    assert not isinstance(derivation.endemic, Unavailable)


def test_a_hypothesis_that_fails_is_named():
    keys = {"equations": {"S": "A - b*S*I - m*S", "I": "b*S*I + r*R - g*I", "R": "g*I - r*R - m*R"}, "infected": ["I"]}
    (failed,) = [h for h in Derivation(build_system(from_mapping(keys))).hypotheses if not h.holds]
    assert (failed.label, failed.holds, failed.compartment, to_plain(failed.formula)) == ("A4", False, "I", "r*R")


def test_abbreviations_avoid_the_model_s_names():
    derivation = from_equations(S="A - R_0*S*I - m*S", I="R_0*S*I - (k1 + m)*I")
    assert derivation.r0.name == "R_c"
    assert text(derivation.r0.formula) == "A*R_0/(m*q_1)"


def test_the_order_of_asking_changes_nothing():
    def parts(derivation):
        yield "endemic", lambda: [text(f) for f in derivation.endemic.main.state.values()]
        yield (
            "conditions",
            lambda: [text(c.formula) for f in derivation.routh_hurwitz("dfe").factors for c in f.conditions],
        )
        yield "inverse", lambda: [text(entry) for row in derivation.v_inverse for entry in row]
        yield "hypotheses", lambda: derivation.hypotheses

    forward = {name: part() for name, part in parts(derived("hiv_stages"))}
    assert {name: part() for name, part in reversed(list(parts(derived("hiv_stages"))))} == forward


def test_forty_stages_stay_short():
    stages = range(1, 41)
    force = " + ".join(f"b_{i}*I_{i}" for i in stages)
    later = {f"I_{i}": f"g_{i - 1}*I_{i - 1} - (g_{i} + m)*I_{i}" for i in stages[1:]}
    derivation = from_equations(S=f"A - ({force})*S - m*S", I_1=f"({force})*S - (g_1 + m)*I_1", **later)
    point = {"A": Fraction(1), "m": Fraction(1)} | {f"{x}_{i}": Fraction(1) for x in "bg" for i in stages}
    assert derivation.r0.formula.at(point) == 1 - Fraction(1, 2**40)
    assert derivation.endemic.main.state["I_40"].at(point) == Fraction(1, 2**40) * (1 - 1 / (1 - Fraction(1, 2**40)))
    assert max(size(formula.tree) for formula in derivation.endemic.main.state.values()) < 25
    assert derivation.routh_hurwitz("endemic").code == "part_too_large"
