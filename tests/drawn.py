"""Reads what a picture shows."""

from symepi.formula.latex import LatexMath
from symepi.render.figures.plot import WIDTH
from symepi.render.figures.sheet import Words


def shapes(picture, kind):
    return [shape for shape in picture._sheet.shapes if isinstance(shape, kind)]


def words(picture):
    return shapes(picture, Words)


def said(picture):
    """Each label, with its formulas as LaTeX."""
    return ["".join(p if isinstance(p, str) else LatexMath().written(p) for p in w.label) for w in words(picture)]


def outside(picture):
    """The labels that the edge of the picture cuts, which itself must fit the text of a report."""
    size, scale = picture._sheet.size, picture._sheet.scale
    assert size.real * scale <= WIDTH + 0.01
    corners = [
        (text, w.extent.low, size - w.extent.high) for text, w in zip(said(picture), words(picture), strict=True)
    ]
    return [text for text, *gaps in corners if min(min(gap.real, gap.imag) for gap in gaps) < -0.5]
