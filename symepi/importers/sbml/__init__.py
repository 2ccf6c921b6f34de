"""SBML to a model file, and a model to SBML."""
