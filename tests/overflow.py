"""Finds whatever runs off the page, by either route to a PDF."""

import re
import subprocess

from symepi.render.writers.pdf import typeset

_MARGIN = 25 / 25.4 * 72
_SLACK = 3.0  # points: Typst lets punctuation hang, and an italic letter leans out of its box
_WORD = re.compile(r'<word xMin="(.+?)" yMin="(.+?)" xMax="(.+?)" yMax="(.+?)">(.*?)</word>')


def pdf_text(pdf, *options):
    command = ["pdftotext", *options, "-", "-"]
    return subprocess.run(command, input=pdf, capture_output=True, check=True).stdout.decode(errors="replace")


def words_in_the_margins(pdf):
    found = []
    for number, page in enumerate(pdf_text(pdf, "-bbox").split("<page ")[1:], 1):
        width, height = map(float, re.match(r'width="(.+?)" height="(.+?)"', page).groups())
        for *corners, word in _WORD.findall(page):
            left, top, right, _ = map(float, corners)
            below = top > height - _MARGIN + _SLACK and word != str(number)
            if left < _MARGIN - _SLACK or right > width - _MARGIN + _SLACK or below:
                found.append(f"page {number}: {word!r} at {left:.0f} to {right:.0f}, {top:.0f} down")
    return found


def complaints(log):
    """What pdflatex's log says is too large, missing or undefined."""
    pattern = r"^(?:Overfull|Missing character|.*Float too large|.*Warning: (?:Reference|Citation|Label `)).*"
    return re.findall(pattern, log, re.MULTILINE)


def faults(result):
    """Of a typeset document. Typst does not warn of an overfull line, so the words' own boxes are read."""
    said = complaints(result.log) if result.engine == "pdflatex" else result.log.splitlines()
    return said + words_in_the_margins(result.pdf)


def overflow(document, engine):
    return faults(typeset(document, engine))
