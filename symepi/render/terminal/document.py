"""A document's text, formulas and tables. Of a figure there is only the caption."""

from __future__ import annotations

from collections.abc import Mapping

from symepi.formula import tree
from symepi.render import document as doc
from symepi.render.terminal.page import Content, Page, styled
from symepi.render.terminal.screen import Screen
from symepi.render.writers.numbering import Numbering


def document_text(document: doc.Document, screen: Screen) -> str:
    places = Numbering().read(document.blocks, on_screen=False).labelled
    numbers = {label: f"({at.number})" if at.kind == "equation" else at.number for label, at in places.items()}
    page = Page(screen, document.spellings, numbers)
    page.heading(document.title)
    for block in doc.every_block(document.blocks):
        page.gap()
        _write(page, block, numbers)
    return str(page)


def _write(page: Page, block: doc.Block, numbers: Mapping[str, str]) -> None:
    match block:
        case doc.Section(title):
            page.heading(title)
        case doc.Paragraph(text):
            page.line(text, indent=0)
        case doc.Callout(text, tone):
            page.line(styled("strong" if tone == "neutral" else tone, text), indent=0)
        case doc.Equation((tree.Relation(name, tree.Matrix(rows), "="),)):
            leads: list[Content] = [(name, " =") if i == 0 else "" for i in range(len(rows))]
            page.table(
                [[lead, "[", *row.children, "]"] for lead, row in zip(leads, rows, strict=True)], indent=4, header=False
            )
        case doc.Equation(formulas, label):
            for position, formula in enumerate(formulas):
                page.formula("" if position else numbers.get(label or "", "").ljust(4), formula, 4 if position else 0)
        case doc.Comparison(versions):
            page.aligned(versions, ": ", indent=4)
        case doc.Table(header, rows, align, caption, label):
            if label and label in numbers:
                page.line(styled("neutral", f"Table {numbers[label]}: ", caption), indent=4)
            page.table([header or [""] * len(rows[0]), *rows], align, indent=4)
        case doc.Figure(name):
            page.line(styled("neutral", f"Figure {numbers[name]} is drawn by `symepi report`."), indent=4)
