"""Untrusted searches for certificates and witnesses."""
