#!/usr/bin/env python3
"""Runs the benchmarks, and prints their tables as Markdown.

usage: report.py LIBRARY
"""

import random
import statistics
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import cases
import programs
import rows
from cases import Case
from chart import draw
from extent import sampled
from timing import PROGRAM, Timing, mean_ratio, measure

OUT: str = "target/bench"
NEWER_GLIBC: str = "target/glibc/trixie/lib"
ON_NEWER_GLIBC: list[str] = [f"{NEWER_GLIBC}/ld-linux-x86-64.so.2", "--library-path", NEWER_GLIBC, PROGRAM]
# How many formats take turns, and the number of rounds.
ORDERS: dict[str, tuple[int, int]] = {"each repeated": (1, 5), "taking turns": (32, 21)}
# Each row's route, and the step between the formats that it takes.
ENTRIES: dict[str, tuple[str, int]] = {
    "`__fprintf_chk`": ("__fprintf_chk", 1),
    "`__printf_chk`": ("__printf_chk", 4),
    "`__fprintf_chk`, once a thread has existed": ("threaded", 4),
    "`__snprintf_chk`": ("__snprintf_chk", 1),
    "`__sprintf_chk`": ("__sprintf_chk", 4),
}
CHARTED: dict[str, str] = {"__fprintf_chk": "fprintf", "__snprintf_chk": "snprintf"}


def table(head: list[str], lines: Iterable[list[str]]) -> None:
    for cells in [head, ["---"] * len(head), *lines]:
        print("| " + " | ".join(cells) + " |")
    print()


class Report:
    def __init__(self, library: str) -> None:
        self.library: str = library
        self.pair: dict[str, str] = {"glibc": "libc.so.6", "oxprintf": library}
        self.trio: dict[str, str] = {**self.pair, "stb_sprintf": f"{OUT}/stb.so:stbsp_"}
        self.real: list[Case] = list(filter(Case.suits_spreading, cases.real(cases.REPORTED_PACKAGES)))
        self.bars: dict[str, dict[str, float]] = {}

    def real_formats(self) -> None:
        for order, (turns, rounds) in ORDERS.items():
            table([f"{len(self.real)} real formats, {order}", "oxprintf, ns", "glibc 2.36", "glibc 2.41", "stb_sprintf"],
                  ([name, *self.entry(route, self.real[::step], order, turns, rounds)]
                   for name, (route, step) in ENTRIES.items()))

    def entry(self, route: str, real: list[Case], order: str, turns: int, rounds: int) -> list[str]:
        sample: list[Case] = [replace(it, route=route) for it in real]
        has_stb: bool = route == "__snprintf_chk"
        timings: list[Timing] = measure(sample, self.trio if has_stb else self.pair, turns, rounds)
        newer: list[Timing] = measure(sample, self.pair, turns, rounds, command=ON_NEWER_GLIBC)
        if route in CHARTED:
            self.bars[f"{CHARTED[route]}, real formats, {order}"] = {
                it: mean_ratio(timings, "glibc", it) for it in timings[0].nanoseconds if it != "glibc"}
        time: float = statistics.geometric_mean(it.nanoseconds["oxprintf"] for it in timings)
        return [f"{time:.1f}", f"{mean_ratio(timings, 'glibc'):.1f}", f"{mean_ratio(newer, 'glibc'):.1f}",
                f"{mean_ratio(timings, 'stb_sprintf'):.1f}" if has_stb else ""]

    def wide(self) -> None:
        def ratio(route: str, real: list[Case], prefix: str = "") -> float:
            peers: dict[str, str] = {**self.pair, "oxprintf": f"{self.library}:{prefix}"}
            return mean_ratio(measure([replace(it, route=route) for it in real], peers), "glibc")

        ratios: dict[str, float] = {
            "`swprintf`": ratio("swprintf", self.real),
            "`__swprintf_chk`": ratio("__swprintf_chk", self.real[:200]),
            "`ox_swprintf`": ratio("swprintf", self.real[:200], "ox_"),
            **{f"`{it}`": ratio(it, self.real[:40])
               for it in ["fwprintf", "__fwprintf_chk", "wprintf", "__wprintf_chk"]},
        }
        table(["wide, on real formats", "glibc"], ([name, f"{it:.1f}"] for name, it in ratios.items()))

    def rust(self) -> None:
        names: list[str] = ["to_string", "sprintf", "fish-printf", "to_slice", "Format"]
        # A crate that cannot print a format, or prints it wrongly, takes it out for all.
        timings = [it for it in measure(self.real[::4], {"glibc": "libc.so.6", **{it: f"rust:{it}" for it in names}})
                   if not any(it.wrong.values())]
        table([f"Rust, on {len(timings)} real formats", "ns", "over `to_string`"],
              ([f"`{name}`", f"{statistics.geometric_mean(it.nanoseconds[name] for it in timings):.1f}",
                f"{mean_ratio(timings, name, 'to_string'):.2f}"] for name in names))
        found: dict[str, list[float]] = rows.measure_rust_rows(f"{OUT}/fast/rust-rows")
        table(["`Format`", "into a slice, ns", "`write!`", "into a `String`, ns", "`write!`"],
              ([f"`{name}`", f"{a:.1f}", f"{b / a:.1f}", f"{c:.1f}", f"{d / c:.1f}"]
               for name, (a, b, c, d) in found.items()))

    def grid(self) -> None:
        cells: list[Case] = list(cases.grid())
        cells = random.Random(1).sample(cells, sampled(len(cells)))
        # stb_sprintf reads the wrong argument for what it does not know, and may crash.
        timings: list[Timing] = measure([it for it in cells if it.suits_stb()], self.trio, 1, 9)
        timings += measure([it for it in cells if not it.suits_stb()], self.pair, 1, 9)
        lines: list[list[str]] = []
        for name, letters in cases.FAMILIES.items():
            own = [it for it in timings if cases.family_of(it.case) == name]
            lines.append([f"{name}: `{letters}`", str(len(own))])
            for peer in ["glibc", "stb_sprintf"]:
                shared: list[Timing] = [it for it in own if peer in it.nanoseconds]
                worst: Timing | None = min(shared, key=lambda it: it.ratio(peer), default=None)
                lines[-1] += [f"{mean_ratio(shared, peer):.1f}",
                              f"{worst.ratio(peer):.1f} (`{worst.case.format.decode()}`)"] if worst else ["", ""]
        table(["grid", "cells", "glibc, mean", "least", "stb_sprintf, mean", "least"], lines)

    def routes(self) -> None:
        ratios: dict[str, float] = {
            name: mean_ratio(measure(own, self.pair, 1, 5 if own[1:] else 31, locale), "glibc")
            for name, (locale, own) in cases.routes(self.real[:100]).items()}
        table(["route", "glibc"], ([name, f"{ratio:.1f}"] for name, ratio in ratios.items()))

    def forms(self) -> None:
        def cells(form: str, signature: str, plain: str) -> list[str]:
            pair: list[Case] = [Case(form.encode(), signature), Case(plain.encode(), "f")]
            # They alternate, since the machine's speed drifts.
            timings: list[Timing] = measure(pair * sampled(40), self.pair, 1, 3)
            times: list[float] = [it.nanoseconds["oxprintf"] for it in timings]
            slowdown: float = statistics.median(a / b for a, b in zip(times[::2], times[1::2]))
            return [f"`{form}`", f"{mean_ratio(timings[::2], 'glibc'):.1f}", f"`{plain}`", f"{slowdown:.2f}"]

        table(["form", "glibc", "plain form", "time over the plain form's"],
              (cells(form, *rest) for form, rest in cases.FORMS.items()))

    def rows(self) -> None:
        found: dict[str, rows.Row] = rows.measure_rows(f"{OUT}/bench", self.library)
        if any(row.wrong["oxprintf"] for row in found.values()):
            sys.exit("oxprintf's output differs from glibc's")
        shortest: dict[str, rows.Row] = {name: row for name, row in found.items() if row.kind == "shortest"}
        found = {name: row for name, row in found.items() if name not in shortest}
        table(["shortest", "`ox_snprintf`, ns", *rows.SHORTEST_WAYS],
              ([name, f"{row.nanoseconds['oxprintf']:.1f}", *(row.cell(it, 2) for it in rows.SHORTEST_WAYS)]
               for name, row in shortest.items()))
        table(["row", "oxprintf, ns", *rows.PRINTFS],
              ([f"`{name}`", f"{row.nanoseconds['oxprintf']:.1f}", *map(row.cell, rows.PRINTFS)]
               for name, row in found.items()))
        table(["row, in C++'s own ways", *rows.NATIVE_WAYS],
              ([f"`{name}`", *map(row.cell, rows.NATIVE_WAYS)]
               for name, row in found.items() if row.nanoseconds.keys() & rows.NATIVE_WAYS))
        for name, row in found.items():
            if row.kind == "float":
                self.bars[name] = {it: row.nanoseconds["glibc"] / row.nanoseconds[it]
                                   for it in ["oxprintf", "stb_sprintf"]}

    def programs(self) -> None:
        programs.write_inputs()
        speedups: dict[str, float] = {
            name: programs.preload_speedup(command, self.library, sampled(11))
            for name, command in programs.COMMANDS.items()}
        self.bars |= {f"{name}, the whole program": {"oxprintf": it} for name, it in speedups.items()}
        speedups["`true`, which only starts"] = programs.preload_speedup(["/bin/true"], self.library, sampled(2000))
        table(["program", "speed under a preload"], ([name, f"{it:.2f}"] for name, it in speedups.items()))


def main(library: str) -> None:
    report: Report = Report(library)
    for part in [report.real_formats, report.grid, report.routes, report.forms, report.wide,
                 report.rows, report.rust, report.programs]:
        part()
    Path(f"{OUT}/speed.svg").write_text(draw(report.bars))


if __name__ == "__main__":
    main(*sys.argv[1:])
