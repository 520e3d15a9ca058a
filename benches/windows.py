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

ENTRIES: dict[str, str] = {
    "snprintf": "vsprintf", "sprintf_s": "vsprintf_s", "_snprintf_s": "vsnprintf_s", "_sprintf_p": "vsprintf_p",
    "swprintf": "vswprintf", "swprintf_s": "vswprintf_s", "_snwprintf_s": "vsnwprintf_s",
    "_swprintf_p": "vswprintf_p",
}


def suits_microsoft(case: Case) -> bool:
    return not any(re.search(rb"['LqZbBm]|.%$", it[0][1:]) for it in cases.CONVERSION.finditer(case.format))


def main(command: list[str]) -> None:
    real: list[Case] = list(filter(suits_microsoft, cases.real(cases.REPORTED_PACKAGES)))
    peers: dict[str, str] = {"Microsoft": "", "oxprintf": ""}
    ratios: dict[str, float] = {
        name: mean_ratio(measure([replace(it, route=entry) for it in real[::1 if name == "snprintf" else 4]],
                                 peers, command=command), "Microsoft")
        for name, entry in ENTRIES.items()}
    table(["the DLL, on real formats", "Microsoft's runtime"],
          ([f"`{name}`", f"{ratio:.1f}"] for name, ratio in ratios.items()))


if __name__ == "__main__":
    main(sys.argv[1:])
