"""The model and the claims of a paper, from its LaTeX, its Markdown or text pasted from its PDF."""
