"""Seeded random compartment graphs, as the keys of a model file, each with one scenario named `random`."""

import random


def random_model(seed):
    """Open or closed; with stages, branches, relapse, waning, vaccination, reinfection, a reservoir or a vector."""
    return _Builder(random.Random(seed)).keys()


class _Builder:
    def __init__(self, generator):
        self.generator = generator
        self.flows, self.values, self.shares = [], {}, []

    def chance(self, probability):
        return self.generator.random() < probability

    def rate(self, stem, low=-1.5, high=0.5):
        name = f"{stem}_{sum(name.startswith(stem + '_') for name in self.values) + 1}"
        self.values[name] = f"{10 ** self.generator.uniform(low, high):.3g}"
        return name

    def share(self, stem):
        self.shares.append(self.rate(stem, -1, -0.05))
        return self.shares[-1]

    def flow(self, source, target, rate):
        self.flows.append({f"{source} -> {target}".strip(): rate})

    def keys(self):
        stages = [f"I_{i + 1}" for i in range(self.generator.choice([1, 1, 2, 2, 3, 4]))]
        people = ["S", *["V"] * self.chance(0.35), *stages, *["R"] * self.chance(0.75)]
        is_open = self.chance(0.85)
        self.course(stages, people, is_open)
        infectious = [name for name in stages[:-1] if self.chance(0.5)] + stages[-1:]
        others, force = self.transmission(infectious)
        if self.chance(0.4):
            force = f"({force})/N"
        elif self.chance(0.25):
            force = f"({force})/(1 + {self.rate('a')}*{stages[-1]})"
        self.infection(force, stages, people, is_open)
        if is_open:
            self.demography(people, stages)
        return {
            "compartments": people + others,
            "infected": stages + [name for name in others if name != "X"],
            "parameters": {name: {"range": "(0, 1)"} if name in self.shares else name for name in self.values},
            "define": {"N": " + ".join(people)},
            "flows": self.flows,
            "scenarios": {"random": {"values": self.values, "initial": {"S": "1", stages[0]: "0.25"}}},
        }

    def course(self, stages, people, is_open):
        recovered = "R" if "R" in people else "S"
        for i, name in enumerate(stages):
            self.flow(name, [*stages, recovered][i + 1], f"{self.rate('gamma')}*{name}")
            if i + 1 < len(stages) and self.chance(0.25):
                self.flow(name, self.generator.choice([*stages[i + 2 :], recovered]), f"{self.rate('kappa')}*{name}")
            if i and self.chance(0.15):
                self.flow(name, self.generator.choice(stages[:i]), f"{self.rate('rho')}*{name}")
        if self.chance(0.1):
            self.flow(
                stages[-1], recovered, f"{self.rate('tau')}*{stages[-1]}/(1 + {self.rate('h', 0, 2)}*{stages[-1]})"
            )
        if "R" in people and (self.chance(0.5) or not is_open):
            self.flow("R", "S", f"{self.rate('omega')}*R")

    def transmission(self, infectious):
        """The compartments that are no people, and the force of infection before any denominator."""
        direct = [f"{self.rate('beta', -1, 1)}*{name}" for name in infectious]
        if self.chance(0.15):
            self.flow("", "W", f"{self.rate('xi')}*{infectious[-1]}")
            self.flow("W", "", f"{self.rate('delta')}*W")
            return ["W"], " + ".join([*direct, f"{self.rate('beta')}*W"])
        if self.chance(0.15):
            death = self.rate("nu")
            self.flow("", "X", self.rate("Pi"))
            self.flow("X", "Y", f"({' + '.join(direct)})*X")
            self.flow("X", "", f"{death}*X")
            self.flow("Y", "", f"{death}*Y")
            return ["X", "Y"], f"{self.rate('beta', -1, 1)}*Y"
        return [], " + ".join(direct)

    def infection(self, force, stages, people, is_open):
        if len(stages) > 1 and self.chance(0.2):
            fast = self.share("p")
            self.flow("S", stages[0], f"(1 - {fast})*({force})*S")
            self.flow("S", stages[-1], f"{fast}*({force})*S")
        else:
            self.flow("S", stages[0], f"({force})*S")
        if "V" in people:
            self.flow("S", "V", f"{self.rate('phi')}*S")
            if self.chance(0.6) or not is_open:
                self.flow("V", "S", f"{self.rate('theta')}*V")
            if self.chance(0.6):
                self.flow("V", stages[0], f"{self.share('sigma')}*({force})*V")
        if "R" in people and self.chance(0.15):
            self.flow("R", stages[0], f"{self.share('epsilon')}*({force})*R")

    def demography(self, people, stages):
        death = self.rate("mu", -2, -0.5)
        self.flow("", "S", self.rate("Lambda", -1.5, 0))
        for name in people:
            extra = name in stages and self.chance(0.35)
            self.flow(name, "", f"({death} + {self.rate('alpha')})*{name}" if extra else f"{death}*{name}")
