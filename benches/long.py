#!/usr/bin/env python3
"""Prints the tables that need R and the tools for AArch64, as Markdown.

usage: long.py LIBRARY
"""

import sys
from dataclasses import replace

import cases
import programs
from cases import Case
from instructions import PROCESSORS, count
from report import table

WRITE_CSV: list[str] = [
    "Rscript", "-e", "x <- (1:200000) / 7; write.csv(data.frame(x, 1 / x, sqrt(x)), stdout())"]


def main(library: str) -> None:
    table(["program", "speed under a preload"],
          [["R, `write.csv`", f"{programs.preload_speedup(WRITE_CSV, library, 11):.2f}"]])

    real: list[Case] = list(filter(Case.suits_spreading, cases.real(cases.REPORTED_PACKAGES)))[::4]
    sets: dict[str, list[Case]] = {
        **{f"`{route}`, real formats": [replace(it, route=route) for it in real]
           for route in ["__snprintf_chk", "__fprintf_chk"]},
        **{f"`{text}`": [Case(text.encode(), "f", "__snprintf_chk")] * 100 for text in ["%.2f", "%g", "%.17g"]},
    }

    def cells(sample: list[Case]) -> list[str]:
        counts: list[tuple[float, float]] = [count(it, sample) for it in PROCESSORS.values()]
        return [cell for theirs, ours in counts for cell in [f"{ours:.0f}", f"{theirs / ours:.1f}"]]

    table(["instructions of a call", *(cell for name in PROCESSORS for cell in [name, "glibc"])],
          ([name, *cells(sample)] for name, sample in sets.items()))


if __name__ == "__main__":
    main(*sys.argv[1:])
