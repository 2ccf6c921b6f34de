"""Derive, prove and referee compartment models of mathematical epidemiology."""
