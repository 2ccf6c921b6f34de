"""Time and memory of an audit with ten times as many claims. Both should grow no faster than the claims do.

python benchmarks/many_claims.py [--quick]
"""

from __future__ import annotations

import resource
import sys
import time
from itertools import islice

from planted_errors import Garden

MODEL = "seirs_standard_incidence"


def measured(count: int) -> tuple[float, float]:
    """Seconds of processor time, and the most megabytes that the process has held so far."""
    garden = Garden(MODEL, seed=count)
    claims = [(planted.quantity, planted.text) for planted in islice(garden.planted(), count)]
    start = time.process_time()
    garden.audited(claims)
    seconds = time.process_time() - start
    return seconds, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def main() -> None:
    usual = 10 if "--quick" in sys.argv else 40
    measured(5)
    few, many = measured(usual), measured(10 * usual)
    print("| claims | seconds | MB |\n| --- | --- | --- |")
    print(f"| {usual} | {few[0]:.2f} | {few[1]:.1f} |\n| {10 * usual} | {many[0]:.2f} | {many[1]:.1f} |")
    print(f"| ratio | {many[0] / few[0]:.1f} | {many[1] / few[1]:.1f} |")


if __name__ == "__main__":
    main()
