"""Stiff integration of a system with numbers for its parameters, one step at a time and as far as it is asked to go."""

from __future__ import annotations

import math
import warnings
from collections.abc import Mapping
from fractions import Fraction
from functools import cached_property

import numpy as np
from scipy.integrate import LSODA, DenseOutput, OdeSolution

from symepi.algebra.floats import FloatFunction
from symepi.algebra.limits import check_time
from symepi.algebra.rational import Rational
from symepi.errors import InputError
from symepi.model.system import System

_LOG_NEGLIGIBLE = -100.0  # below this, the equations of the infected are linear to machine precision
_LARGEST = 1e100
_END_OF_TIME = 1e200


class VectorField:
    """The right-hand sides at given parameter values, with the state from which solutions start."""

    def __init__(self, system: System, values: Mapping[str, Fraction], initial: Mapping[str, Fraction]) -> None:
        self.names = system.compartments
        try:
            self.odes = [system.odes[name].subs(values) for name in self.names]
        except ArithmeticError:
            raise InputError("the equations have no value at these parameter values", "Is a divisor 0?") from None
        if missing := sorted(frozenset().union(*(ode.names for ode in self.odes)).difference(self.names)):
            raise InputError(f"a trajectory needs a value for {', '.join(missing)}", "Give it under `values`.")
        try:
            self.start = np.array([float(initial.get(name, 0)) for name in self.names])
            self.rates = FloatFunction(self.odes, self.names)
        except OverflowError:
            raise InputError("a value is too large for a numerical solution", "Choose larger units.") from None
        if not np.isfinite(self.rates(self.start)).all():
            raise InputError("the equations have no value at the initial state", "Is a population under a bar 0?")
        self.empty = self._staying_zero([name for name in self.names if not initial.get(name)])
        infected = [name for name in system.infected if name not in self.empty]
        closed = set(infected) <= set(self._staying_zero([*infected, *self.empty]))
        self.infected = np.array([closed and name in infected for name in self.names])

    def _staying_zero(self, names: list[str]) -> list[str]:
        """The largest set of these compartments that stay 0 if they all start so."""
        while True:
            zeros = dict.fromkeys(names, 0)
            kept = [name for name in names if _vanishes(self.odes[self.names.index(name)], zeros)]
            if kept == names:
                return kept
            names = kept

    @cached_property
    def moving(self) -> np.ndarray:
        """Which compartments are not 0 for ever."""
        return np.array([name not in self.empty for name in self.names])

    @cached_property
    def acting(self) -> np.ndarray:
        """Which moving compartments some right-hand side depends on. The others only count what flows into them."""
        used = frozenset().union(*(ode.names for ode in self.odes))
        return self.moving & np.array([name in used for name in self.names])

    @cached_property
    def _entries(self) -> FloatFunction | None:
        try:
            return FloatFunction([ode.derivative(name) for ode in self.odes for name in self.names], self.names)
        except ArithmeticError:
            return None

    def jacobian(self, state: np.ndarray) -> np.ndarray:
        """By forward differences where a `max` leaves no derivative."""
        if self._entries:
            return self._entries(state).reshape(len(state), -1)
        steps = 1e-7 * np.where(state != 0, abs(state), 1e-7)
        return (self.rates(state[:, None] + np.diag(steps)) - self.rates(state)[:, None]) / steps


def _vanishes(formula: Rational, zeros: Mapping[str, int]) -> bool:
    try:
        return not formula.subs(zeros)
    except ArithmeticError:
        return False


class Orbit:
    """One numerical solution, by LSODA, which turns to backward differences when the system is stiff.

    Between two outbreaks the infected may fall to 10⁻¹⁰⁰⁰, and how far they fall decides when the next one comes. So
    the unknowns are the logarithm of their total and each one's share of it, with the other compartments as they are.
    """

    def __init__(self, field: VectorField, tolerance: float) -> None:
        self.field, self.tolerance = field, tolerance
        self.broken = False
        self._unit = float(field.start[field.infected].sum()) or 1.0
        self._weights = field.infected.astype(float)
        start = np.append(np.where(field.infected, field.start / self._unit, field.start), 0.0)
        smallest = min(field.start[field.start > 0], default=1.0)
        floors = np.append(np.where(field.infected, tolerance, 1e-6 * smallest), 1.0)
        first = 1e-3 * tolerance / (float(np.nan_to_num(abs(field.jacobian(field.start)), posinf=0).max()) or 1.0)
        self._solver = LSODA(
            self._rates, 0.0, start, _END_OF_TIME, rtol=tolerance, atol=tolerance * floors, first_step=first
        )
        self._times, self._points = [0.0], [start]
        self._pieces: list[DenseOutput] = []

    def _rates(self, _: float, point: np.ndarray) -> np.ndarray:
        total = self._unit * math.exp(min(max(point[-1], _LOG_NEGLIGIBLE), 500.0))
        scale = np.where(self.field.infected, total, 1.0)
        rates = self.field.rates(point[:-1] * scale) / scale
        shares = point[:-1] * self._weights
        growth = (rates @ self._weights) / (shares.sum() or 1.0)
        return np.concatenate([rates - growth * shares, (growth,)])

    def _states(self, points: np.ndarray) -> np.ndarray:
        states = points[:-1].copy()
        states[self.field.infected] *= self._unit * np.exp(np.minimum(points[-1], 500.0))
        states[~self.field.moving] = 0.0
        return states

    @property
    def steps(self) -> int:
        return len(self._pieces)

    @property
    def end(self) -> float:
        return self._times[-1]

    @property
    def last(self) -> np.ndarray:
        return self._states(self._points[-1])

    @property
    def times(self) -> np.ndarray:
        return np.array(self._times)

    @property
    def states(self) -> np.ndarray:
        """A column for each of `times`."""
        return self._states(np.array(self._points).T)

    def advance(self, until: float, most_steps: int) -> None:
        """Stops short after `most_steps` in all, or for good, as `broken`, where the solution cannot be continued."""
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            while self.end < until and self.steps < most_steps and not self.broken:
                check_time()
                self._solver.step()
                point = self._solver.y
                self.broken = not (
                    self._solver.status == "running"
                    and self._solver.t > self.end
                    and point[-1] < math.log(_LARGEST)
                    and abs(point).max() < _LARGEST
                )
                if not self.broken:
                    self._times.append(self._solver.t)
                    self._points.append(point)
                    self._pieces.append(self._solver.dense_output())

    def within(self, step: int, time: float) -> np.ndarray:
        """The state at a time within one step."""
        return self._states(self._pieces[step](time))

    def at(self, times: np.ndarray) -> np.ndarray:
        """A column for each time, which must be no later than `end`."""
        states = self._states(OdeSolution(self._times, self._pieces)(times))
        return np.where(times == 0, self.field.start[:, None], states)
