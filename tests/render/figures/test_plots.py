import matplotlib
import numpy as np
import pytest

from symepi.errors import InputError
from symepi.formula.setting.signs import ACCENTS, COMMANDS
from symepi.numerics.branches import Branch, Diagram, Point
from symepi.numerics.trajectory import Trajectory
from symepi.render.figures.branches import bifurcation_diagram, bistable_windows, eigenvalue_paths
from symepi.render.figures.courses import phase_portrait, trajectories
from symepi.render.figures.labels import Labels
from symepi.render.figures.summaries import sensitivity_bars

TIMES = np.linspace(0, 2, 21)


def run(scale=1.0):
    return Trajectory(TIMES, {"S": np.exp(-TIMES), "I": scale * TIMES * np.exp(-TIMES)})


def backward(high):
    """b = 1 − I + I², which folds at b = 3/4."""

    def endemic(stable, first, last):
        infected = np.linspace(first, last, 30)
        return Branch(True, stable, tuple(1 - infected + infected**2), {"I": tuple(infected)})

    free = [Branch(False, stable, ends, {"I": (0.0, 0.0)}) for stable, ends in ((True, (0, 1)), (False, (1, high)))]
    branches = (*free, endemic(False, 0, 0.5), endemic(True, 0.5, 0.5 + (high - 0.75) ** 0.5))
    return Diagram("b", 0.9, 0, high, branches, (Point("fold", 0.75, {"I": 0.5}),))


def legend(figure):
    return [text.get_text() for text in figure.legends[0].get_texts()]


def test_the_bistable_window_runs_from_the_fold_to_the_threshold():
    assert bistable_windows(backward(2)) == [(0.75, 1)]
    figure = bifurcation_diagram(backward(2), ["I"]).figure
    assert [line.get_linestyle() for line in figure.axes[0].lines[:4]] == ["-", "-", "--", "--"]
    assert legend(figure) == ["stable", "unstable", "bistable", "fold", "the scenario"]


def test_a_narrow_window_is_enlarged():
    _, closer = bifurcation_diagram(backward(20), ["I"]).figure.axes
    assert closer.get_xlim() == pytest.approx((0.6, 1.15))
    assert 1 < closer.get_ylim()[1] < 1.3


def test_a_small_compartment_gets_its_own_scale_and_scenarios_are_overlaid():
    assert len(trajectories({"a": run()}).figure.axes) == 1
    assert len(trajectories({"a": run(1e-4)}).figure.axes) == 2
    picture = trajectories({"_a $x": run(), r"\b{": run(2)})
    assert [len(axes.lines) for axes in picture.figure.axes] == [2, 2]
    assert legend(picture.figure) == ["_a $x", r"\b{"]
    assert picture.pdf().startswith(b"%PDF")


def test_an_unknown_compartment_is_refused():
    with pytest.raises(InputError, match="no compartment X"):
        phase_portrait([run()], "S", "X")


def test_a_stable_equilibrium_is_filled_and_an_unstable_one_hollow():
    figure = phase_portrait([run()], "S", "I", [({"S": 1, "I": 0}, False), ({"S": 0, "I": 0}, True)]).figure
    assert [line.get_markerfacecolor() == "white" for line in figure.axes[0].lines[-2:]] == [True, False]


def test_a_fast_eigenvalue_does_not_hide_the_crossing():
    r0 = np.linspace(0.5, 1.5, 11)
    axes = eigenvalue_paths(r0, [(-1e6, r - 1) for r in r0]).figure.axes[0]
    assert axes.lines[0].get_ydata() == pytest.approx(r0 - 1)
    assert axes.get_ylim()[0] > -5


def test_bars_are_ranked_and_indonesian_has_decimal_commas():
    axes = sensitivity_bars({"mu": 0.25, "gamma": -0.75, "x": float("nan")}, lang="id").figure.axes[0]
    assert [text.get_text() for text in axes.get_yticklabels()] == [r"$\gamma$", r"$\mu$"]
    assert [text.get_text() for text in axes.texts] == ["−0,75", "0,25"]
    assert not any("." in text.get_text() for text in axes.get_xticklabels())


@pytest.mark.parametrize(("value", "shown"), [(0, "0"), (1200, "1200"), (-2.5e-7, r"$-2.5 \times 10^{-7}$")])
def test_numbers(value, shown):
    assert Labels().number(value) == shown


def test_every_symbol_can_be_a_label():
    spellings = [*(f"a {command} b" for command in COMMANDS.values()), *(rf"\{kind}{{x}}" for kind in ACCENTS)]
    spellings += [r"\mathbb{R}_+", r"\mathcal{F}", r"\operatorname{Re}", r"\input{x} $ % 流", "x''", r"\mathbf{x}"]
    names = {f"n{i}": spelling for i, spelling in enumerate(spellings)}
    for start in range(0, len(names), 40):
        assert sensitivity_bars(dict.fromkeys(list(names)[start : start + 40], 1.0), spellings=names).svg()


def test_saving_ignores_and_keeps_the_users_own_settings(tmp_path):
    plain = sensitivity_bars({"beta": 1.0})
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
        picture = sensitivity_bars({"beta": 1.0})
        starts = [picture.save(tmp_path / f"a.{ending}").read_bytes()[:4] for ending in ("pdf", "PNG", "svg")]
        assert matplotlib.rcParams["font.size"] == 30
    assert starts == [b"%PDF", b"\x89PNG", b"<?xm"]
    assert picture.pdf() == plain.pdf()
    with pytest.raises(InputError, match=r"\.pdf, \.svg or \.png"):
        picture.save(tmp_path / "a.doc")
