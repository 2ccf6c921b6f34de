"""Results to documents: an audit, a derivation, a lesson or a worksheet. Nothing here computes mathematics."""
