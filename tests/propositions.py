"""Models and propositions in a line each, for the tests of the prover and the checker."""

from functools import cache
from pathlib import Path

from symepi.derive.derivation import Derivation
from symepi.model.building import build_system
from symepi.model.reading import load, loads
from symepi.prove.decide import decide
from symepi.verify.propositions import from_keys

ROOT = Path(__file__).resolve().parent.parent
FOLDERS = [ROOT / "derivations" / "textbook", ROOT / "derivations" / "papers", ROOT / "tests" / "derive" / "models"]
BUDGET = 120


@cache
def derived(model):
    """`model` is the name of a model file, or the text of one."""
    paths = [] if "\n" in model else [path for folder in FOLDERS if (path := folder / f"{model}.yaml").exists()]
    return Derivation(build_system(load(paths[0]) if paths else loads(model)))


def proposition(text):
    """`statement if a and b`, with `some:` in front for a claim about some parameters."""
    says, _, given = text.removeprefix("some: ").partition(" if ")
    keys = {"says": says, "if": given.split(" and ") if given else []}
    return from_keys(keys | ({"for": "some"} if text.startswith("some: ") else {}))


def decided(model, text):
    return decide(derived(model), proposition(text), BUDGET)
