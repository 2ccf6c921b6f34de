"""The page's own floating-point numbers against the exact ones of the numerics layer."""

import json
from fractions import Fraction
from importlib.resources import files

import numpy as np
import pytest
from browser import asked

from symepi.derive.derivation import Derivation
from symepi.errors import InputError
from symepi.model.building import build_system
from symepi.model.reading import loads
from symepi.numerics.scenario import Snapshot, snapshot_of
from symepi.numerics.trajectory import Solution
from symepi.render.document import Document, Interactive
from symepi.render.writers.html import html_page, html_template
from symepi.render.writers.sliders import panel_data, slider_panel

SIR = """
parameters: {beta: "</script><script>window.ran = 1</script>"}
flows:
  - -> S: mu*N
  - S -> I: beta*S*I/N
  - I -> R: gamma*I
  - S ->: mu*S
  - I ->: mu*I
  - R ->: mu*R
scenarios: {only: {values: {beta: 0.5, gamma: 0.2, mu: 0.05, N: 1000}, initial: {S: 999, I: 1}}}
"""
STIFF = """
flows:
  - -> S: mu
  - S -> E: beta*S*I
  - E -> I: sigma*E
  - I -> R: gamma*I
  - S ->: mu*S
  - E ->: mu*E
  - I ->: mu*I
  - R ->: mu*R
scenarios: {only: {values: {beta: 0.5, sigma: 1e7, gamma: 0.1, mu: 0.001}, initial: {S: 0.999, I: 0.001}}}
"""


def bundled():
    folders = (files("symepi.derivations") / name for name in ("papers", "textbook"))
    return [file.read_text("utf-8") for folder in folders for file in sorted(folder.iterdir(), key=str)]


def setting(text):
    """A derivation with its first complete scenario, or `None`."""
    declaration = loads(text)
    if declaration.has_ages:
        return None
    derivation = Derivation(build_system(declaration))
    system = derivation.system
    for scenario in declaration.scenarios:
        if not (snapshot := snapshot_of(derivation, scenario)).missing and snapshot.dfe:
            healthy = {name: Fraction(float(value)) for name, value in snapshot.dfe.state.items()}
            seed = {system.infected[0]: max(healthy.values()) / 1000 or Fraction(1, 100)}
            return derivation, dict(snapshot.values), scenario.initial or healthy | seed
    return None


def panel_page(text, lang):
    return html_page(Document(("T",), (Interactive(slider_panel(*setting(text), lang=lang)),), lang))


@pytest.mark.parametrize(("lang", "point"), [("en", "."), ("id", ",")])
def test_a_slider_redraws_everything_with_the_right_r0(lang, point, program, tmp_path):
    script = """
        const all = (selector) => [...document.querySelectorAll(selector)], slider = all("input[name=beta]")[0];
        const look = () => ({
            r0: all("output[name=R0]")[0].value, rows: all(".panel tbody tr").map((row) => row.cells[2].textContent),
            curves: all("polyline").map((curve) => curve.getAttribute("points")).join(),
            right: all(".plots circle").filter((dot) => /^[0-9]/.test(dot.textContent)).length,
        });
        const looks = [look()];
        for (const value of [0.9, 0.2]) {
            slider.value = value;
            slider.dispatchEvent(new Event("input"));
            looks.push(look());
        }
        all(".panel button")[0].click();
        return [...looks, look(), "ran" in window];"""
    seen = asked(program("chromium"), tmp_path, panel_page(SIR, lang), script)
    assert seen["errors"] == seen["requests"] == []
    first, higher, lower, reset, ran = seen["answer"]
    assert [look["r0"] for look in (first, higher, lower)] == ["2", f"3{point}6", f"0{point}8"]
    assert [look["rows"] for look in (first, higher, lower)] == [["1000", "500"], ["1000", f"277{point}78"], ["1000"]]
    assert [look["right"] for look in (first, higher, lower)] == [1, 1, 0]
    assert len({look["curves"] for look in (first, higher, lower)}) == 3
    assert reset == first
    assert not ran


def test_the_page_agrees_with_the_exact_numbers_for_every_bundled_model(program, tmp_path):
    cases = [case for case in map(setting, [STIFF, *bundled()]) if case]
    assert len(cases) > 20
    models = [panel_data(*case, until=60.0) for case in cases]
    unsolved = [model | {"branches": [], "complete": False} for model in models]
    script = f"""{html_template("algebra.js")}{html_template("model.js")}
        return {json.dumps(models + unsolved)}.map((data) => {{
            const model = new Model(data), dfe = model.diseaseFree(), rows = model.solution(data.until);
            const equilibria = [dfe, ...model.endemic(dfe, rows.at(-1)[1])].map((state) => model.equilibrium(state));
            return {{ r0: model.r0(), equilibria, end: rows.at(-1) }};
        }});"""
    seen = asked(program("chromium"), tmp_path, html_page(Document(("T",), ())), script)
    assert seen["errors"] == []
    for (derivation, values, initial), found, searched in zip(
        cases, seen["answer"][: len(cases)], seen["answer"][len(cases) :], strict=True
    ):
        system, snapshot = derivation.system, Snapshot(derivation, values)
        title = system.declaration.title
        assert found["r0"] == pytest.approx(float(snapshot.r0), rel=1e-9), title
        exact = [snapshot.dfe, *snapshot.endemic]
        assert len(found["equilibria"]) == len(exact), title
        for shown, true in zip(found["equilibria"], exact, strict=True):
            check_equilibrium(system, shown, true)
        if any(point.stable for point in snapshot.endemic):
            assert "stable" in [point["stability"] for point in searched["equilibria"][1:]], title
        run = Solution(system, values, initial).sampled(60.0)
        assert found["end"][0] == 60
        for name, value in zip(system.compartments, found["end"][1], strict=True):
            assert value == pytest.approx(run[name][-1], abs=5e-3 * run[name].max()), title


def check_equilibrium(system, shown, true):
    title, state = system.declaration.title, dict(zip(system.compartments, shown["state"], strict=True))
    assert {name: state[name] for name in true.state} == pytest.approx({n: float(x) for n, x in true.state.items()})
    assert shown["stability"] == {True: "stable", False: "unstable", None: "neutral"}[true.stable], title
    roots = np.array([complex(*root) for root in shown["roots"]])
    for root in true.eigenvalues:
        assert abs(roots - root).min() <= 1e-5 * abs(root) + 1e-13 * abs(roots).max(), title


def test_a_missing_value_is_named():
    derivation, values, initial = setting(SIR)
    del values["gamma"]
    with pytest.raises(InputError, match="gamma"):
        slider_panel(derivation, values, initial)
