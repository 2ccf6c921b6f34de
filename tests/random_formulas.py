"""Seeded random formulas, for testing how they are set."""

from fractions import Fraction

from symepi.formula import tree

NAMES = ("beta", "gamma_1", "mu_h", "S", "I_v", "W", "Lambda", "m", "omega", "N_tilde", "xi_star")


def leaf(rng):
    if rng.random() < 0.8:
        return tree.Name(rng.choice(NAMES))
    text = rng.choice(["2", "17", "0.25", "1.5e-7"])
    return tree.Number(Fraction(text), text)


def formula(rng, size, marks=False, rational=False):
    """With about `size` leaves."""
    if size <= 1:
        return leaf(rng)

    def split(count):
        cuts = sorted(rng.sample(range(1, size), min(count, size) - 1))
        return tuple(formula(rng, b - a, marks, rational) for a, b in zip([0, *cuts], [*cuts, size], strict=True))

    kind = rng.choices(range(8), [8, 7, 3, 1.5, 1, 1, 0 if rational else 1.5, marks])[0]
    if kind == 0:
        return tree.Sum(tuple(tree.Negative(t) if rng.random() < 0.3 else t for t in split(rng.randint(2, 7))))
    if kind == 1:
        return tree.Product(split(rng.randint(2, 4)))
    if kind == 2:
        return tree.Quotient(*split(2))
    if kind == 6 and rng.random() < 0.3:
        return tree.Power(*split(2))
    inner = formula(rng, size - 1, marks, rational)
    return [
        tree.Power(inner, tree.number(2)),
        tree.Group(inner, rng.choice("([{")),
        tree.Negative(inner),
        tree.Call((inner,), rng.choice(["sqrt", "exp", "log"])),
        tree.Marked(inner),
    ][kind - 3]


def matrix(rng, order, size):
    def entry():
        return formula(rng, rng.randint(1, size), marks=True) if rng.random() < 0.5 else tree.number(0)

    return tree.Matrix(tuple(tree.Vector(tuple(entry() for _ in range(order))) for _ in range(order)))
