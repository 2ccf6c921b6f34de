"""Formulas as trees that keep their printed shape. Knows no epidemiology."""
