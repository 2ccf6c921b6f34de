"""The files in reports/ are what the code now writes."""

import runpy
import warnings
from pathlib import Path

import pytest

from symepi.render.wording import MissingWording

REPORTS = Path(__file__).resolve().parent.parent / "reports"
STORED = runpy.run_path(str(REPORTS / "regenerate.py"))["STORED"]


@pytest.mark.parametrize("report", STORED, ids=lambda report: report.stem)
def test_the_stored_latex_is_not_stale(report):
    with warnings.catch_warnings():
        warnings.simplefilter("error", MissingWording)
        fresh = report.latex(report.document())
    stored = (REPORTS / f"{report.stem}.tex").read_text(encoding="utf-8")
    assert stored.splitlines() == fresh.splitlines(), "run `python reports/regenerate.py`"
    assert (REPORTS / f"{report.stem}.pdf").read_bytes().startswith(b"%PDF")


def test_page_one_of_the_polio_audit_corrects_equation_5():
    page_one = (REPORTS / "polio-vaccination.tex").read_text(encoding="utf-8").partition(r"\section{Findings}")[0]
    text = " ".join(page_one.partition(r"\begin{document}")[2].split())
    assert text.index("Eq. (5)") < text.index("the factor $r$ is missing") < text.index("1.7119") < text.index("2.3608")
