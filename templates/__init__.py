"""Document templates and the wording of reports."""
