"""Sets a document as LaTeX, as Typst and as HTML, and makes its PDF."""
