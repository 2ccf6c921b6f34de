"""The checker of certificates and witnesses. It searches for nothing."""
