"""From a paper's claims to verdicts, corrections and causes."""
