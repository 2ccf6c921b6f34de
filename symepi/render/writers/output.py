"""A document as the files that a user gets."""

from __future__ import annotations

import os
import re
from zlib import crc32

from symepi.errors import InputError
from symepi.render.document import Document
from symepi.render.writers.html import html_page
from symepi.render.writers.latex import LatexWriter
from symepi.render.writers.numbering import safe_name
from symepi.render.writers.pdf import typeset

FORMATS = ("pdf", "tex", "html")


def rendered(document: Document, stem: str, format: str = "pdf", fragment: bool = False) -> dict[str, bytes]:
    """Each file's content under its relative path, the main ones first.

    The format `pdf` includes the LaTeX. Its figures go into a folder whose name TeX can read, whatever the stem is.
    """
    if format not in FORMATS:
        raise InputError(f"there is no format {format!r}", f"Use one of {', '.join(FORMATS)}.")
    if format == "html":
        return {f"{stem}.html": html_page(document).encode("utf-8", "replace")}
    writer = LatexWriter(document, f"{_folder_name(stem)}-figures", fragment)
    contents = {f"{stem}.tex": writer.source.encode("utf-8")}
    if format == "pdf":
        contents[f"{stem}.pdf"] = typeset(document, latex=None if fragment else writer).pdf
    return contents | {path: drawing.pdf() for path, drawing in writer.figures.items()}


def _folder_name(stem: str) -> str:
    """Two stems never share a folder."""
    if re.fullmatch(r"[A-Za-z0-9][\w-]*", stem, re.ASCII):
        return stem
    return f"{safe_name(stem)}-{crc32(os.fsencode(stem)):08x}"
