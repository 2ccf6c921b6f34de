import json
from pathlib import Path

import pytest
import yaml

from symepi.model.reading import from_mapping, load, loads
from symepi.model.writing import model_keys, scalar, to_text

MODELS = sorted((Path(__file__).parents[2] / "derivations").glob("*/*.yaml"))


@pytest.mark.parametrize("path", MODELS, ids=lambda path: path.stem)
def test_round_trips(path):
    model = load(path)
    keys = json.loads(json.dumps(model_keys(model)))
    again = loads(to_text(model))
    assert model_keys(from_mapping(keys)) == model_keys(again) == keys
    assert [(s.values, s.initial) for s in again.scenarios] == [(s.values, s.initial) for s in model.scenarios]
    assert model_keys(from_mapping(yaml.load(to_text(model), yaml.BaseLoader))) == keys


@pytest.mark.parametrize("text", ["a: b", "# x", "it's", "'q'", "[a][b]", r"\nu", "- x", "*a", "null", "a, b", "x #y"])
def test_a_scalar_reads_back_here_and_in_any_yaml(text):
    file = f"title: {scalar(text)}\ncompartments: {{S: {scalar(text, in_brackets=True)}}}\nflows:\n- S ->: S"
    model, plain = loads(file), yaml.load(file, yaml.BaseLoader)
    assert model.title == model.compartments[0].meaning == plain["title"] == plain["compartments"]["S"] == text
