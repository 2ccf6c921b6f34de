"""Checking one file or many: side by side, on a cluster, and from where an earlier run stopped."""
