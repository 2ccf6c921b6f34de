import re

from browser import asked

from symepi.formula import tree
from symepi.formula.plain import from_plain
from symepi.render import document as doc
from symepi.render.figures.summaries import final_size_curve, sensitivity_bars
from symepi.render.writers.html import html_page, html_snippet

MARKUP = """</title></style><script>window.ran = 1</script><img src="x.png"> & "q" <!--"""


def sample():
    text = (MARKUP,)
    fraction = tree.Quotient(tree.Marked(tree.Name("a")), tree.Name("x"))
    blocks = (
        doc.Equation((fraction,), MARKUP),
        doc.Equation((from_plain("y = " + " + ".join(["beta*S*I/(mu + nu)"] * 30)),)),
        doc.Paragraph((*text, doc.Reference(MARKUP), doc.Citation("routh"))),
        doc.Table((text,), ((text,),), caption=text),
        doc.Theorem(MARKUP, (doc.Callout(text),), title=text),
        doc.Figure("curve", final_size_curve([1, 2], [0, 0.8], {MARKUP: (2, 0.8)}), text),
        doc.Figure("bars", sensitivity_bars({"beta": 1.0}), text),
        doc.Interactive('<p id="live"></p>', otherwise=(doc.Paragraph(("on paper",)),)),
    )
    return doc.Document(text, (doc.Section(text, blocks),), spellings={"x": r"\text{<script>}"})


def test_the_page_sets_mathematics_runs_nothing_of_the_users_and_needs_no_network(program, tmp_path):
    script = """
        const [top, bottom] = [...document.querySelector("mfrac").children].map((e) => e.getBoundingClientRect());
        return {
            stacked: top.height > 0 && top.bottom <= bottom.top,
            frame: getComputedStyle(document.querySelector(".mark")).borderTopStyle,
            title: document.title, heading: document.querySelector("h1").textContent, ran: "ran" in window,
            wide: [...document.querySelectorAll("html, .equation > div")].some((e) => e.scrollWidth > e.clientWidth),
            broken: [...document.links].some((a) => !document.getElementById(a.hash.slice(1))),
        };"""
    seen = asked(program("chromium"), tmp_path, html_page(sample()), script)
    sound = {"stacked": True, "frame": "solid", "ran": False, "wide": False, "broken": False}
    assert seen == {"errors": [], "requests": [], "answer": {**sound, "title": MARKUP, "heading": MARKUP}}


def test_a_request_would_be_noticed(program, tmp_path):
    page = html_page(doc.Document(("T",), (doc.Interactive('<img src="picture.png">'),)))
    assert asked(program("chromium"), tmp_path, page, "")["requests"]


def test_figures_on_one_page_share_no_names():
    page = html_page(sample())
    names = re.findall(r' id="([^"]+)"', page)
    assert len(names) == len(set(names))
    assert set(re.findall(r'(?:href="|url\()#([^")]+)', page)) <= set(names)
    assert "live" in names
    assert "on paper" not in page


def test_a_snippet_styles_nothing_outside_itself():
    snippet = html_snippet([doc.Equation((from_plain("a/b"),))])
    assert "<mfrac" in snippet
    assert all(
        line.startswith((".symepi", "@media")) for line in re.findall(r"^\S.*\{", snippet.split("<style>")[1], re.M)
    )
