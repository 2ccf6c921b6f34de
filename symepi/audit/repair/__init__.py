"""Finding the few edits that turn a printed formula into the true one, in the author's own shape."""
