"""A figure that is drawn when it is first needed, in the style of the reports, without touching pyplot's state."""

from __future__ import annotations

import io
import os
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from symepi import files
from symepi.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("pdf", "svg", "png")
WIDTH = 6.1  # inches: a little less than the text of a report
# Okabe and Ito's colours, which colour-blind readers tell apart. The dashes do the same on black-and-white paper.
BLUE, RED, GREEN, GREY = "#0072B2", "#D55E00", "#009E73", "#777777"
COLOURS = (BLUE, RED, GREEN, "#CC79A7", "#E69F00", "#56B4E9", "#000000")
_DASHES = ("-", "--", "-.", ":", (0, (5, 1, 1, 1, 1, 1)))
_STYLE: dict[Any, Any] = {
    "font.family": ["cmr10", "STIXGeneral", "DejaVu Sans"],
    "font.size": 10,
    "mathtext.fontset": "cm",
    "axes.formatter.use_mathtext": True,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.linewidth": 0.6,
    "axes.titlesize": 10,
    "xtick.labelsize": 9,
    "ytick.labelsize": 9,
    "xtick.major.width": 0.6,
    "ytick.major.width": 0.6,
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.fontsize": 9,
    "legend.handlelength": 2.4,
    "legend.columnspacing": 1.4,
    "svg.hashsalt": "symepi",
}
_UNDATED: dict[str, dict[str, Any]] = {"pdf": {"CreationDate": None}, "svg": {"Date": None}, "png": {}}


def line_style(index: int) -> dict[str, Any]:
    return {"color": COLOURS[index % len(COLOURS)], "linestyle": _DASHES[index % len(_DASHES)]}


@contextmanager
def _styled() -> Iterator[None]:
    """Whatever the user's matplotlibrc says, which might even send labels through TeX."""
    import matplotlib

    defaults = {key: value for key, value in matplotlib.rcParamsDefault.items() if not key.startswith("backend")}
    with matplotlib.rc_context(), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        dict.update(matplotlib.rcParams, defaults)
        matplotlib.rcParams.update(_STYLE)
        yield


class Picture:
    """`draw` fills an empty matplotlib figure of the given size in inches. The same picture gives the same bytes."""

    def __init__(self, draw: Callable[[Figure], None], size: tuple[float, float]) -> None:
        self._draw, self._size = draw, size
        self._files: dict[str, bytes] = {}

    def _drawn(self) -> Figure:
        from matplotlib.figure import Figure

        figure = Figure(self._size, layout="constrained")
        self._draw(figure)
        return figure

    @cached_property
    def figure(self) -> Figure:
        """A matplotlib figure of one's own, to change and save."""
        with _styled():
            return self._drawn()

    def _file(self, format: str) -> bytes:
        if format not in self._files:
            with _styled():
                self._drawn().savefig(buffer := io.BytesIO(), format=format, dpi=200, metadata=_UNDATED[format])
            self._files[format] = buffer.getvalue()
        return self._files[format]

    def pdf(self) -> bytes:
        return self._file("pdf")

    def svg(self) -> str:
        return self._file("svg").decode("utf-8")

    def png(self) -> bytes:
        return self._file("png")

    def save(self, path: str | os.PathLike[str]) -> Path:
        """As PDF, SVG or PNG, by the path's ending."""
        path = Path(path)
        format = path.suffix.lower().removeprefix(".")
        if format not in FORMATS:
            raise InputError(f"a figure cannot be saved as {path.name!r}", "End the name in .pdf, .svg or .png.")
        files.write(path, self._file(format))
        return path

    def _repr_svg_(self) -> str:
        return self.svg()
