from importlib.resources import files

import libsbml
import pytest

from symepi.algebra.conversion import from_tree, to_tree
from symepi.errors import InputError
from symepi.importers.sbml.exporting import to_sbml
from symepi.importers.sources import import_text
from symepi.model.building import build_system
from symepi.model.reading import loads

TEXTBOOK = sorted((files("symepi.derivations") / "textbook").iterdir(), key=lambda path: path.name)
AWKWARD = """
title: A <b> & "c"
source: Smith & Jones <2020>
flows:
  - -> S: pi*time
  - S -> I: model*S*I*exp(-population*I)/sqrt(1 + I^2)
  - I ->: log(1 + gamma)*I
  - S ->: 1.5e-7*S
scenarios:
  first: {values: {pi: 1, time: 2, model: 3, population: 4, gamma: 5}}
  second: {like: first, values: {pi: 1/3}, initial: {S: 9}}
"""


def round_trip(declaration, scenario=None):
    text = to_sbml(declaration, scenario)
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    errors = map(document.getError, range(document.getNumErrors()))
    assert not [error.getMessage() for error in errors if error.isError() or error.isFatal()]
    again = loads(import_text(text, "sbml").text)
    before, after = build_system(declaration), build_system(again)
    assert {name: from_tree(to_tree(rate), before.ring) for name, rate in after.odes.items()} == dict(before.odes)
    assert after.infected == before.infected
    assert {
        x: from_tree(to_tree(rate), before.ring) for x, rate in after.new_infections.items()
    } == before.new_infections
    return again


@pytest.mark.parametrize("path", [path for path in TEXTBOOK if path.name.endswith(".yaml")], ids=lambda path: path.name)
def test_a_textbook_model_is_valid_sbml_and_comes_back_the_same(path):
    declaration = loads(path.read_text(encoding="utf-8"))
    again = round_trip(declaration)
    assert again.title == declaration.title
    for name, value in again.scenarios[0].values.items():
        assert float(value) == pytest.approx(float(declaration.scenarios[0].values[name]), rel=1e-14)


def test_names_that_sbml_has_uses_for_and_markup_in_a_title_stay_as_they_are():
    again = round_trip(loads(AWKWARD), "second")
    assert again.title == 'A <b> & "c"'
    assert float(again.scenarios[0].values["pi"]) == pytest.approx(1 / 3)
    assert again.scenarios[0].initial == {"S": 9, "I": 0}


def test_a_model_without_values_is_exported_without_them():
    assert not round_trip(loads("flows:\n - S -> I: beta*S*I\n - I -> S: gamma*I")).scenarios


def test_an_unknown_scenario_is_refused():
    with pytest.raises(InputError, match="no scenario `third`"):
        to_sbml(loads(AWKWARD), "third")
