"""Exercises on a model, with numbers that differ by seed, and their answers."""
