"""From results to documents, figures and terminal output."""
