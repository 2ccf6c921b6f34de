from importlib.resources import files
from itertools import combinations

import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import PathPatch

from symepi.model.building import build_system
from symepi.model.reading import loads
from symepi.render.figures.flow import flow_diagram

TEXTBOOK = files("symepi.derivations") / "textbook"


def drawn(text):
    return flow_diagram(build_system(loads(text))).figure


def labels(figure):
    return [*figure.axes[0].texts, *figure.texts]


@pytest.mark.parametrize("name", sorted(file.name for file in TEXTBOOK.iterdir() if "age" not in file.name))
def test_labels_are_legible_apart_and_inside_the_figure(name):
    figure = drawn((TEXTBOOK / name).read_text("utf-8"))
    renderer = FigureCanvasAgg(figure).get_renderer()
    boxes = [text.get_window_extent(renderer).padded(-1) for text in labels(figure)]
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    assert min(text.get_fontsize() for text in labels(figure)) >= 6
    assert figure.get_figwidth() < 6.2


def test_infections_are_heavy_shedding_is_dashed_and_like_flows_share_an_arrow():
    figure = drawn("""
infected: [I, W]
flows:
  - S -> I: beta*S*W
  - -> W: xi*I
  - W ->: delta*W
  - I ->: mu*I
  - I ->: alpha*I
""")
    arrows = [patch for patch in figure.axes[0].patches if isinstance(patch, PathPatch)]
    assert [(arrow.get_linewidth() > 1, arrow.get_linestyle() == "--") for arrow in arrows] == [
        (True, False),
        (False, True),
        (False, False),
        (False, False),
    ]
    assert r"$\mu I + \alpha I$" in [text.get_text() for text in labels(figure)]


def test_a_long_rate_is_named_by_a_free_letter_and_written_out():
    rate = " + ".join(f"phi_{k}" for k in range(1, 41))
    figure = drawn(f"flows:\n  - S -> I: ({rate})*S*I\n  - I -> S: gamma*I")
    key = "".join(text.get_text() for text in reversed(figure.texts))
    assert key.startswith(r"$\psi_1 =")
    assert key.count(r"\phi") == 40
    assert figure.get_figwidth() < 6.2
