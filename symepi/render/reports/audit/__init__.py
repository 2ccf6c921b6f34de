"""The audit of a paper: the outcome, each finding, what holds, and an erratum."""
