"""Equilibria, reproduction numbers, Jacobians and Routh–Hurwitz conditions, as formulas."""
