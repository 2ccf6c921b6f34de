"""`python -m symepi` is the `symepi` program."""

from symepi.cli import run

run()
