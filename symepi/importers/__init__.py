"""From LaTeX, Markdown, pasted text and SBML to a model file."""
