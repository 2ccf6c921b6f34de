import os
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


def _needs(found, what):
    if not found:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"needs {what}")
    return found


@pytest.fixture(scope="session")
def shared():
    """The folder beside the checkout with the papers' text and the SBML files, which are not ours to ship."""
    folder = ROOT.parent / "shared"
    _needs(folder.is_dir(), "the reference folder beside the checkout")
    return folder


@pytest.fixture(scope="session")
def pdflatex():
    return _needs(shutil.which("pdflatex"), "pdflatex")


@pytest.fixture(scope="session")
def program():
    """Finds a program on the PATH. Without it the test is skipped, except in CI."""
    return lambda name: _needs(shutil.which(name), name)
