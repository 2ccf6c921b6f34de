"""The floating-point search of a hunt's region, which ends in exact points with the smallest numbers it can find."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction

import numpy as np

from symepi.algebra.evaluation import midpoint, value_at
from symepi.algebra.floats import FloatFunction
from symepi.algebra.limits import check_time
from symepi.algebra.rational import Rational
from symepi.prove.hunts import Hunt
from symepi.prove.points import formal_value, on_scale, rounded
from symepi.prove.substitution import Path, absorbed, oriented, settled
from symepi.verify.region import Condition

Point = dict[str, Fraction]

_SIMPLE = (1.0, 2.0, 0.5, 3.0, 5.0, 10.0, 0.1)
_ENOUGH, _WIDEST = 1e-7, 45.0
_MOST_OPERATIONS = 3_000_000


class Sampler:
    """The region's equations are solved and its inequalities absorbed where they can be; the rest become margins."""

    def __init__(self, hunt: Hunt) -> None:
        path = absorbed(settled(Path(hunt.region, ())))
        self.region, self._hunt, ring = path.region, hunt, hunt.region.ring
        self._atoms = [name for name in self.region.ranges if name in ring.atoms and self._is_determined(name)]
        self._conditions = [c for label, c in self.region.conditions.items() if not self._defines_atom(label, c)]
        self.is_possible = not self.region.empty and not any(c.is_equation for c in self._conditions)
        self._either = np.array([oriented(condition) is None for condition in self._conditions], dtype=bool)
        self.free = [name for name in self.region.ranges if name not in self._atoms]
        self.samples = 0
        if self.is_possible:
            self._parts = self._floats([part for c in self._conditions for part in _by_sign(c.upright[0])])
            names = [*self.free, *self.region.solved]
            besides = [part for value in hunt.besides for part in (*_by_sign(value.numerator), value.denominator)]
            self._solved = self._floats(list(self.region.solved.values())) if hunt.matrix or besides else None
            self._besides = FloatFunction(besides, names) if besides else None
            self._entries = FloatFunction([e for row in hunt.matrix for e in row], names) if hunt.matrix else None

    def _is_determined(self, atom: str) -> bool:
        """Whether its arguments are free, so that it takes its true value. Any other atom is free itself."""
        return all(name in self.region.ranges for name in self.region.ring.symbol(atom).names)

    def _defines_atom(self, label: str, condition: Condition) -> bool:
        """Such a condition is met of itself once the atoms take their true values."""
        return label.startswith(("sqrt", "pow", "max", "log")) and set(condition.value.atoms) <= set(self._atoms)

    def _floats(self, formulas: Sequence[Rational]) -> FloatFunction | None:
        ring = self.region.ring
        plain = {name: ring.symbol(f"~{name}") for name in self.free if name in ring.atoms}
        names = [f"~{name}" if name in plain else name for name in self.free]
        return FloatFunction([formula.subs(plain) for formula in formulas], names) if formulas else None

    def margins(self, sizes: np.ndarray) -> np.ndarray:
        """For each column of sizes, a number that is positive if the point is as wanted, and larger the more so."""
        cost = sum(function.cost for function in (self._parts, self._solved, self._besides, self._entries) if function)
        step = max(1, _MOST_OPERATIONS // (cost + 1))
        self.samples += sizes.shape[1]
        return np.concatenate([self._margins(sizes[:, i : i + step]) for i in range(0, sizes.shape[1], step)])

    def _margins(self, sizes: np.ndarray) -> np.ndarray:
        check_time()
        values, worst = np.empty_like(sizes), np.ones(sizes.shape[1])
        with np.errstate(all="ignore"):
            for i, name in enumerate(self.free):
                values[i] = on_scale(self.region.ranges[name], sizes[i], float)
            whole = np.concatenate([values, self._solved(values)]) if self._solved else values
            if self._parts:
                excesses = _excesses(self._parts(values))
                worst = np.where(self._either[:, None], abs(excesses), excesses).min(axis=0)
            if self._besides:
                parts = self._besides(whole)
                excesses = _excesses(np.delete(parts, np.s_[2::3], axis=0)) * np.sign(parts[2::3])
                worst = np.minimum(worst, excesses.min(axis=0))
            if self._entries:
                spectral = _abscissa(self._entries(whole)) * (1 if self._hunt.unstable else -1)
                worst = np.where(worst > 0, spectral, worst - 1)
        return np.nan_to_num(worst, nan=-3.0)

    def points(self, rounds: int) -> Iterator[Point]:
        """Exact values of the variables that the region began with. Further `rounds` climb towards a positive margin."""
        generator, shape = np.random.default_rng(rounds), (len(self.free), 300 if self.free else 1)
        if rounds == 0:
            batches = [generator.choice(_SIMPLE[:count], shape) for count in (3, len(_SIMPLE))]
            batches += [np.exp(generator.uniform(-spread, spread, shape)) for spread in (3, 7, 14)]
            for number, sizes in enumerate(batches):
                good = np.flatnonzero(self.margins(sizes) > _ENOUGH)
                for column in good[:2]:
                    yield from self._exact(sizes[:, column], simplify=column == good[0] and number != 1)
        for _ in range(rounds if self.free else 0):
            if (best := self._climb(generator)) is not None:
                yield from self._exact(best, simplify=True)

    def _climb(self, generator: np.random.Generator) -> np.ndarray | None:
        """An evolution strategy on the logarithms: the best points breed with steps of several lengths."""
        logs = generator.uniform(-1, 1, (len(self.free), 400)) * generator.choice([3, 7, 12], 400)
        scores = self.margins(np.exp(logs))
        for _ in range(25):
            best = np.argsort(-scores, kind="stable")[:12]
            if scores[best[0]] > _ENOUGH:
                return np.exp(logs[:, best[0]])
            steps = generator.normal(size=(len(self.free), 156)) * generator.choice([0.3, 1, 2.5], 156)
            steps *= generator.random(steps.shape) < generator.choice([0.25, 1], 156)
            children = (np.repeat(logs[:, best], 13, axis=1) + steps).clip(-_WIDEST, _WIDEST)
            logs = np.concatenate([logs[:, best], children], axis=1)
            scores = np.concatenate([scores[best], self.margins(np.exp(children))])
        return None

    def _exact(self, sizes: np.ndarray, simplify: bool) -> Iterator[Point]:
        for tidy in [self._simplified(sizes), sizes] if simplify else [sizes]:
            try:
                point = {
                    name: on_scale(self.region.ranges[name], rounded(float(size), 6))
                    for name, size in zip(self.free, tidy, strict=True)
                }
                point |= {name: midpoint(value_at(self.region.ring.symbol(name), point)) for name in self._atoms}
                point |= {name: formal_value(value, point) for name, value in self.region.solved.items()}
            except ArithmeticError:
                continue
            yield point

    def _simplified(self, sizes: np.ndarray) -> np.ndarray:
        """Each size in turn becomes the simplest that keeps the margin, or the nearest to 1."""
        sizes, least = sizes.copy(), _ENOUGH
        for i in [*np.argsort(-abs(np.log(sizes)), kind="stable")] * 3:
            exponent = round(math.log10(sizes[i]))
            powers = [10.0**k for k in range(0, exponent + (1 if exponent > 0 else -1), 1 if exponent > 0 else -1)]
            options = [*_SIMPLE, *powers, *(float(rounded(float(sizes[i]), digits)) for digits in (1, 2, 3))]
            trials = np.repeat(sizes[:, None], len(options), axis=1)
            trials[i] = options
            if len(good := np.flatnonzero(self.margins(trials) > least)):
                sizes[i] = options[good[0]]
        return sizes


def _by_sign(polynomial: Rational) -> list[Rational]:
    """The positive terms, and the negative ones without their sign."""
    terms: Mapping = dict(polynomial.terms())
    return [polynomial.ring.polynomial({m: c * way for m, c in terms.items() if c * way > 0}) for way in (1, -1)]


def _excesses(parts: np.ndarray) -> np.ndarray:
    """For rows that come in pairs: a number in (−1, 1) that grows with the ratio of the first to the second."""
    plus, minus = parts[::2], parts[1::2]
    size = abs(np.tanh((np.log(abs(plus) + 1e-300) - np.log(abs(minus) + 1e-300)) / 20))
    return np.where(plus > minus, size, -size)


def _abscissa(entries: np.ndarray) -> np.ndarray:
    """The largest Re z/|z| among the eigenvalues of each matrix, leaving out those lost in rounding."""
    order = math.isqrt(len(entries))
    matrices = entries.T.reshape(-1, order, order)
    finite = np.isfinite(matrices).all(axis=(1, 2))
    eigenvalues = np.linalg.eigvals(np.where(finite[:, None, None], matrices, -np.eye(order)))
    sizes = abs(eigenvalues)
    return np.asarray(
        np.where(sizes > 1e-11 * sizes.max(axis=1, keepdims=True), eigenvalues.real / sizes, -1.0).max(axis=1)
    )
