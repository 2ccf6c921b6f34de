"""The analysis of a model, section by section. A derivation, a lesson and an audit all tell it."""
