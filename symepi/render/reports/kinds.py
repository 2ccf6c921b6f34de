"""The four kinds of report, and which sections each has."""

from __future__ import annotations

from dataclasses import replace

from symepi.errors import InputError
from symepi.model.declaration import Declaration
from symepi.render.document import Block, Document, Section, Text
from symepi.render.reports import declared
from symepi.render.reports.analysis import dependence, equilibria, model, stability, teaching, theorems
from symepi.render.reports.analysis.narration import Narration
from symepi.render.reports.analysis.reproduction import reproduction
from symepi.render.reports.analysis.scenarios import scenarios
from symepi.render.reports.audit import body
from symepi.render.reports.audit.erratum import erratum
from symepi.render.reports.audit.findings import Findings
from symepi.render.reports.audit.outcome import outcome
from symepi.render.reports.audit.triage import errors_of
from symepi.render.reports.numerals import assignments
from symepi.render.reports.prose import Prose, plain, punctuated
from symepi.render.reports.results import Results
from symepi.render.reports.verdicts import Arguments
from symepi.render.reports.worksheet.sheet import worksheet
from symepi.render.reports.worksheet.tidy import tidy_example
from symepi.render.wording import Wording

__all__ = ["KINDS", "Results", "default_kind", "documents"]

KINDS = ("audit", "derivation", "lesson", "worksheet")


def default_kind(declaration: Declaration) -> str:
    return "audit" if declaration.claims else "derivation"


def documents(results: Results, kind: str, lang: str = "en", seed: int = 0) -> dict[str, Document]:
    """The documents of a report, by the suffix of their file's stem: a worksheet has its answers apart."""
    if kind not in KINDS:
        raise InputError(f"there is no kind of report called {kind!r}", f"Use one of {', '.join(KINDS)}.")
    say = Prose(Wording(lang), teaching=kind == "lesson")
    if results.declaration.has_ages and kind in ("derivation", "lesson"):
        return {"": _document(say, results, kind, _by_age(say, results))}
    if kind == "worksheet":
        sheet, answers = _worksheet(say, results, seed)
        version = say("subtitle-version", seed=seed)
        return {
            "": _document(say, results, kind, sheet, version),
            "-answers": _document(say, results, "answers", answers, version),
        }
    blocks = {"audit": _audit, "derivation": _derivation, "lesson": _lesson}[kind](say, results)
    return {"": _document(say, results, kind, blocks)}


def _document(say: Prose, results: Results, kind: str, blocks: list[Block], note: Text = ()) -> Document:
    declaration = results.declaration
    title = say(f"document-{kind}", title=plain(declaration.title))
    subtitles = tuple(filter(None, (plain(declaration.source), note)))
    return Document(title, punctuated(blocks), say.wording.lang, subtitles, declaration.spellings)


def _worksheet(say: Prose, results: Results, seed: int) -> tuple[list[Block], list[Block]]:
    if not results.declaration.has_ages:
        return worksheet(say, results, seed)
    from symepi.render.reports.worksheet.by_age import worksheet_by_age

    return worksheet_by_age(say, results.declaration, seed)


def _audit(say: Prose, results: Results) -> list[Block]:
    errors = errors_of(results.audit)
    story = None if results.declaration.has_ages else Narration(say, results, results.examples)
    analysis = _as_read(story) if story else _by_age(say, results, with_trajectories=False)
    findings = Findings(say, results.audit, story.arguments if story else Arguments(say))
    confirmed = body.Confirmed(findings)
    sections = [
        *body.errors_section(findings, errors),
        *body.open_section(findings),
        *confirmed.table_section(),
        *body.notes_section(findings),
        *analysis,
        *confirmed.proofs_section(),
    ]
    if errors and isinstance(sections[0], Section):
        sections[0] = replace(sections[0], new_page=True)
    return [*outcome(findings, errors), *sections, *erratum(findings)]


def _as_read(story: Narration) -> list[Block]:
    say = story.say
    described = [*model.model(story), *declared.paper_symbols(say, story.results.declaration)]
    return [
        *say.section("model", described, title="model-as-read"),
        *say.section("derivation", _analysis(story, with_trajectories=False)),
    ]


def _by_age(say: Prose, results: Results, with_trajectories: bool = True) -> list[Block]:
    from symepi.render.reports.age import age_sections

    return age_sections(say, results.declaration, with_trajectories)


def _derivation(say: Prose, results: Results) -> list[Block]:
    story = Narration(say, results, results.examples)
    sections = [*say.section("model", model.model(story)), *_analysis(story)]
    return [*say.section("summary", theorems.overview(story), numbered=False), *sections]


def _lesson(say: Prose, results: Results) -> list[Block]:
    story = Narration(say, results, results.examples)
    described = model.model(story)
    if not story.examples and (example := tidy_example(results.derivation, 0, say.word("example"))):
        story.examples = [example]
        described.append(say.paragraph("invented", name=example.name, values=assignments(example.values)))
    return [
        *say.why("lesson"),
        *say.section("model", described),
        *_analysis(story),
        *say.section("sliders", teaching.sliders(story)),
        *say.section("recap", theorems.overview(story)),
    ]


def _analysis(story: Narration, with_trajectories: bool = True) -> list[Block]:
    section = story.say.section
    return [
        *section("invariance", model.invariance(story)),
        *section("dfe", equilibria.disease_free(story)),
        *section("r0", reproduction(story)),
        *section("endemic", equilibria.endemic(story)),
        *section("final-size", equilibria.final_size(story)),
        *section(
            "local",
            [
                *stability.jacobian(story),
                *section("local-dfe", stability.disease_free_stability(story)),
                *section("local-endemic", stability.endemic_stability(story)),
            ],
        ),
        *section("global", stability.global_stability(story)),
        *section("bifurcation", dependence.bifurcation(story)),
        *section("sensitivity", dependence.sensitivity(story)),
        *section("scenarios", scenarios(story, with_trajectories)),
    ]
