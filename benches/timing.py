"""Runs the program in formats/, and gives its timings."""

import os
import re
import statistics
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass

from cases import Case

PROGRAM: str = "target/bench/fast/formats"


@dataclass
class Timing:
    """One format, or one group that takes turns."""

    case: Case
    nanoseconds: dict[str, float]
    # The share of each peer's outputs that differ from the first peer's.
    wrong: dict[str, float]

    def ratio(self, peer: str, subject: str = "oxprintf") -> float:
        return self.nanoseconds[peer] / self.nanoseconds[subject]


def measure(cases: list[Case], peers: dict[str, str], turns: int = 1, rounds: int = 5,
            locale: str = "C", command: Sequence[str] = (PROGRAM,)) -> list[Timing]:
    lines: str = "".join(f"{it.route}\t{it.signature}\t{it.format.hex()}\n" for it in cases)
    environment: dict[str, str] = {**os.environ, "LC_ALL": locale, "LOCPATH": "target/locales"}
    output: str = subprocess.check_output([*command, str(turns), str(rounds), *peers.values()],
                                          input=lines, env=environment, text=True)
    rows: list[list[float]] = [list(map(float, line.split())) for line in output.splitlines()]
    timings: list[Timing] = [Timing(case, dict(zip(peers, row[::2])), dict(zip(peers, row[1::2])))
                             for case, row in zip(cases[::turns], rows)]
    for it in timings:
        # glibc's own fault in `%#g` is listed in docs/differences.md.
        if it.wrong.get("oxprintf") and not re.search(rb"#[^%]*[gG]", it.case.format):
            sys.exit(f"oxprintf's output differs from the C library's for {it.case}")
    return timings


def mean_ratio(timings: list[Timing], peer: str, subject: str = "oxprintf") -> float:
    return statistics.geometric_mean(it.ratio(peer, subject) for it in timings)
