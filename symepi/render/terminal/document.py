"""A document's text, formulas and tables. Its figures are left out."""

from __future__ import annotations

from collections.abc import Iterable

from symepi.render import document as d
from symepi.render.terminal.page import Page, styled
from symepi.render.terminal.screen import Screen


def document_text(document: d.Document, screen: Screen) -> str:
    page = Page(screen, document.spellings)
    page.heading(document.title)
    _write(page, d.every_block(document.blocks))
    return str(page)


def _write(page: Page, blocks: Iterable[d.Block]) -> None:
    for block in blocks:
        page.gap()
        match block:
            case d.Section(title):
                page.heading(title)
            case d.Paragraph(text):
                page.line(text, indent=0)
            case d.Callout(text, tone):
                page.line(styled("strong" if tone == "neutral" else tone, text), indent=0)
            case d.Equation(formulas):
                for formula in formulas:
                    page.formula("", formula, indent=4)
            case d.Comparison(versions):
                page.aligned(versions, ": ", indent=4)
            case d.Table(header, rows, align):
                page.table([header, *rows] if header else [[""] * len(rows[0]), *rows], align, indent=4)
