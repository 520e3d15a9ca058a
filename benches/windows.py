#!/usr/bin/env python3
"""Prints the DLL's speed beside Microsoft's runtime as Markdown.

usage: windows.py COMMAND...
"""

import re
import sys
from dataclasses import replace

import cases
from cases import Case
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


if __name__ == "__main__":
    main(sys.argv[1:])
