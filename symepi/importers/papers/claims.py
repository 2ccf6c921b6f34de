"""A claim as it goes into the draft, and the sifting of those whose reading is in doubt."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace

from symepi.importers.draft import Skipped, commented, entry, shortened
from symepi.importers.papers.statements import Statement, labels_of
from symepi.importers.trial import Trial

MOST_CLAIMS = 200


@dataclass(frozen=True)
class Let:
    name: str
    text: str
    statement: Statement | None = field(default=None, compare=False)


@dataclass(frozen=True)
class Claim:
    """`keys` are those of a claim in a model file.

    A claim with a `doubt` may be misread, and so is kept only if it holds: the paper is never blamed for our guess.
    `others` are further readings of the same formula, of which one that holds is preferred.
    """

    label: str
    keys: Mapping[str, str]
    statement: Statement
    lets: tuple[Let, ...] = ()
    doubt: str = ""
    others: tuple[Claim, ...] = ()
    remark: str = ""

    def doubted(self, doubt: str) -> Claim:
        return replace(self, doubt=self.doubt or doubt)

    def lines(self, name: str = "trial") -> list[str]:
        numbers = [label for label in labels_of(self.statement.formula) if label[:1].isdigit()]
        where = f"Eq. ({numbers[0]}), {self.statement.place}" if len(numbers) == 1 else str(self.statement.place)
        return [
            commented(f"  - id: {name}", self.remark),
            *(entry(key, value, indent=4) for key, value in {"where": where, **self.keys}.items()),
            *(["    let:"] if self.lets else []),
            *(
                entry(let.name, let.text, str(let.statement.place) if let.statement else "", indent=6)
                for let in self.lets
            ),
        ]


def skipped_claim(statement: Statement, reason: str) -> Skipped:
    return Skipped(f"`{shortened(str(statement))}`", str(statement.place), reason, is_claim=True)


class Sieve:
    """Sorts claims into those kept and those skipped."""

    def __init__(self, trial: Trial) -> None:
        self._trial = trial
        self._holds: dict[tuple[str, ...], bool] = {}
        self._seen: dict[object, int | None] = {}
        self.kept: list[Claim] = []
        self.skipped: list[Skipped] = []

    def holds(self, claim: Claim) -> bool:
        lines = tuple(claim.lines())
        if lines not in self._holds:
            self._holds[lines] = len(self._holds) < MOST_CLAIMS and self._trial.holds(lines)
        return self._holds[lines]

    def skip(self, statement: Statement, reason: str) -> None:
        if (skipped := skipped_claim(statement, reason)) not in self.skipped[-20:]:
            self.skipped.append(skipped)

    def left_out(self) -> list[Skipped]:
        """In the order of their lines, and without those that serve a kept claim as auxiliaries after all."""
        lets = (let for claim in self.kept for let in claim.lets if let.name != "R_0")
        serving = {skipped_claim(let.statement, "") for let in lets if let.statement}
        left = (skipped for skipped in self.skipped if replace(skipped, reason="") not in serving)
        return sorted(left, key=lambda skipped: int(skipped.where.rpartition(" ")[2]))

    def add(self, claim: Claim) -> bool:
        """Whether the claim is in the draft, now or from an earlier printing of it."""
        key = (re.sub(r"[\s{}]", "", str(claim.keys)), claim.lets)
        if (earlier := self._seen.get(key)) is not None:
            first = self.kept[earlier]
            if str(claim.statement.place) not in (first.remark, str(first.statement.place)):
                again = f"{first.remark}; " * bool(first.remark) + f"again on {claim.statement.place}"
                self.kept[earlier] = replace(first, remark=again)
            return True
        if len(self.kept) >= MOST_CLAIMS:
            self.skip(claim.statement, f"only {MOST_CLAIMS} claims are imported")
        elif cause := self._trial.unreadable(claim.lines()):
            self.skip(claim.statement, cause)
        else:
            readings = (claim, *claim.others) if claim.doubt or claim.others else ()
            if chosen := next(filter(self.holds, readings), None if claim.doubt else claim):
                self._seen[key] = len(self.kept)
                self.kept.append(chosen)
                return True
            self.skip(claim.statement, claim.doubt)
        return False


def claim_lines(claims: Iterable[Claim]) -> list[str]:
    """Each claim under an id of its own: `r0`, `r0-2`, …"""
    counts: Counter[str] = Counter()
    lines = []
    for claim in claims:
        counts[claim.label] += 1
        lines += claim.lines(claim.label + (f"-{counts[claim.label]}" if counts[claim.label] > 1 else ""))
    return lines
