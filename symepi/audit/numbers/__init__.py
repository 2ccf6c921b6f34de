"""Claims about one scenario: printed numbers at their precision, local properties, and why numbers do not reproduce."""
