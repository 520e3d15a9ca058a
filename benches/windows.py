#!/usr/bin/env python3
"""Prints the DLL's speed beside Microsoft's runtime, and that of redirected programs, as Markdown.

usage: windows.py COMMAND...
"""

import re
import statistics
import subprocess
import sys
import time
from dataclasses import replace

import cases
from cases import Case
from extent import sampled
from report import table
from timing import mean_ratio, measure

ENTRIES: dict[str, list[str]] = {
    "`snprintf`": ["vsprintf", "vswprintf"],
    "`sprintf_s`": ["vsprintf_s", "vswprintf_s"],
    "`_snprintf_s`": ["vsnprintf_s", "vsnwprintf_s"],
    "`_sprintf_p`": ["vsprintf_p", "vswprintf_p"],
    "`fprintf`": ["vfprintf", "vfwprintf"],
    "`fprintf_s`": ["vfprintf_s", "vfwprintf_s"],
    "`_fprintf_p`": ["vfprintf_p", "vfwprintf_p"],
}
# What ci/redirect-programs has fetched, and its script.
PROGRAMS: dict[str, tuple[str, str]] = {
    "Lua 5.4, a `.pyd`": ("python.exe", "lua.py"),
    "Tcl 8.6, a `.dll`": ("Library/bin/tclsh.exe", "lines.tcl"),
}
LINES: int = 200_000
ROUNDS: int = sampled(3)


def timed_run(copy: str, program: str, script: str) -> tuple[float, list[bytes]]:
    """The seconds of a whole run, and its first line apart from the rest."""
    command: list[str] = ["wine", f"target/windows-programs/{copy}/{program}", f"benches/windows/{script}", str(LINES)]
    start: float = time.perf_counter()
    output: bytes = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, check=True).stdout
    return time.perf_counter() - start, output.split(None, 1)


def whole_run(program: str, script: str) -> list[str]:
    pairs: list[tuple[float, float]] = []
    for _ in range(ROUNDS):
        before, (their_infinity, their_text) = timed_run("before", program, script)
        after, (our_infinity, our_text) = timed_run("after", program, script)
        if (their_infinity, our_infinity) != (b"i.nf", b"inf") or their_text != our_text:
            sys.exit(f"{script}: the wrong library answered, or the text differs")
        pairs.append((before, after))
    return [f"{statistics.median(before for before, _ in pairs):.2f}",
            f"{statistics.median(before / after for before, after in pairs):.1f}"]


def suits_microsoft(case: Case) -> bool:
    return not any(re.search(rb"['LqZbBm]|.%$", it[0][1:]) for it in cases.CONVERSION.finditer(case.format))


def main(command: list[str]) -> None:
    real: list[Case] = list(filter(suits_microsoft, cases.real(cases.REPORTED_PACKAGES)))

    def ratio(entry: str) -> str:
        sample: list[Case] = [replace(it, route=entry) for it in real[::1 if entry == "vsprintf" else 10]]
        timings = measure(sample, {"Microsoft": "", "oxprintf": ""}, command=command)
        return f"{mean_ratio(timings, 'Microsoft'):.1f}"

    table(["the DLL, on real formats", "Microsoft's", "its wide twin"],
          ([name, *map(ratio, entries)] for name, entries in ENTRIES.items()))
    table(["redirected, for a whole run", "seconds before", "times as fast"],
          ([name, *whole_run(*files)] for name, files in PROGRAMS.items()))


if __name__ == "__main__":
    main(sys.argv[1:])
