import ast
import re
import sys
import tomllib
from importlib.metadata import packages_distributions
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def test_every_package_is_listed_for_the_wheel():
    folders = {".".join(file.parent.relative_to(ROOT).parts) for file in (ROOT / "symepi").rglob("*.py")}
    assert set(PROJECT["tool"]["setuptools"]["packages"]) == folders | {"symepi.templates", "symepi.derivations"}


def imported_by(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module.split(".")[0]


def test_the_dependencies_are_just_what_is_imported_and_have_lower_bounds():
    modules = {name for file in (ROOT / "symepi").rglob("*.py") for name in imported_by(file)}
    providers = packages_distributions() | {"distributed": ["dask"]}
    used = {providers[name][0].lower() for name in modules - {*sys.stdlib_module_names, "symepi"}}
    extras = PROJECT["project"]["optional-dependencies"]
    declared = [*PROJECT["project"]["dependencies"], *extras["sbml"], *extras["cluster"]]
    assert {re.match(r"[\w-]+", each)[0] for each in declared} == used
    assert all(">=" in each for each in declared)
