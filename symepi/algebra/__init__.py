"""Exact rational functions on FLINT, their signs, elimination and roots. Knows no epidemiology."""
