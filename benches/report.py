#!/usr/bin/env python3
"""Runs the benchmarks, and prints their tables and the state of each target as Markdown.

usage: report.py LIBRARY
"""

import statistics
import sys
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

import cases
import rows
from cases import Case
from chart import draw
from timing import PROGRAM, Timing, mean_ratio, measure

OUT: str = "target/bench"
NEWER_GLIBC: str = "target/glibc/trixie/lib"
TURNS: int = 32


def table(head: list[str], lines: Iterable[list[str]]) -> None:
    for cells in [head, ["---"] * len(head), *lines]:
        print("| " + " | ".join(cells) + " |")
    print()


class Report:
    def __init__(self, library: str) -> None:
        self.library: str = library
        self.pair: dict[str, str] = {"glibc": "libc.so.6", "oxprintf": library}
        self.trio: dict[str, str] = {**self.pair, "stb_sprintf": f"{OUT}/stb.so:stbsp_"}
        self.real: list[Case] = cases.real(cases.REPORTED_PACKAGES)
        self.targets: list[list[str]] = []
        self.bars: dict[str, dict[str, float]] = {}

    def at_least(self, name: str, result: float, goal: float) -> None:
        self.targets.append([name, f"{result:.2f}", f"{goal}", "yes" if result >= goal else "NO"])

    def below(self, name: str, result: float, goal: float, unit: str = "") -> None:
        is_met: str = "yes" if result < goal else "NO"
        self.targets.append([name, f"{result:.3g}{unit}", f"under {goal}{unit}", is_met])

    def real_formats(self) -> None:
        repeated: list[Timing] = measure(self.real, {**self.trio, "typed": "rust:to_slice"})
        turns: list[Timing] = measure(self.real, self.trio, TURNS, 21)
        command = (f"{NEWER_GLIBC}/ld-linux-x86-64.so.2", "--library-path", NEWER_GLIBC, PROGRAM)
        newer = [measure(self.real, self.pair, *it, command=command) for it in [(1, 5), (TURNS, 21)]]
        lines: list[list[str]] = []
        for name, timings, on_newer in zip(["each repeated", "taking turns"], [repeated, turns], newer):
            time: float = statistics.geometric_mean(it.nanoseconds["oxprintf"] for it in timings)
            ratios = [mean_ratio(timings, "glibc"), mean_ratio(on_newer, "glibc"),
                      mean_ratio(timings, "stb_sprintf")]
            lines.append([name, f"{time:.1f}", *(f"{it:.2f}" for it in ratios)])
            self.bars[f"real formats, {name}"] = {
                it: mean_ratio(timings, "glibc", it) for it in ["oxprintf", "stb_sprintf"]}
        table([f"{len(self.real)} real formats", "oxprintf, ns", "glibc", "glibc 2.41", "stb_sprintf"], lines)
        self.at_least("real formats, repeated, against glibc", mean_ratio(repeated, "glibc"), 3.3)
        self.at_least("real formats, repeated, against stb_sprintf", mean_ratio(repeated, "stb_sprintf"), 2.6)
        self.at_least("real formats, taking turns, against glibc", mean_ratio(turns, "glibc"), 2.5)
        behind: int = sum(min(it.ratio("glibc"), it.ratio("stb_sprintf")) < 1 for it in repeated)
        self.below("real formats on which a peer is faster", 100 * behind / len(repeated), 0.5, "%")
        self.below("`typed::to_slice`, time over `snprintf`'s", mean_ratio(repeated, "typed"), 1.5)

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
        self.at_least("real formats, `swprintf`, against glibc", ratios["`swprintf`"], 2)

    def rust(self) -> None:
        names: list[str] = ["to_string", "sprintf", "fish-printf", "to_slice", "Format"]
        # A crate that cannot print a format, or prints it wrongly, takes it out for all.
        timings = [it for it in measure(self.real[::4], {"glibc": "libc.so.6", **{it: f"rust:{it}" for it in names}})
                   if not any(it.wrong.values())]
        table([f"Rust, on {len(timings)} real formats", "ns", "over `to_string`"],
              ([f"`{name}`", f"{statistics.geometric_mean(it.nanoseconds[name] for it in timings):.1f}",
                f"{mean_ratio(timings, name, 'to_string'):.2f}"] for name in names))
        for crate in names[1:3]:
            self.at_least(f"`typed::to_string` against `{crate}`", mean_ratio(timings, crate, "to_string"), 3)
        self.at_least("`Format` against `typed::to_slice`", mean_ratio(timings, "to_slice", "Format"), 1)
        found: dict[str, list[float]] = rows.measure_rust_rows(f"{OUT}/release/rust-rows")
        table(["`Format`", "into a slice, ns", "`write!`", "into a `String`, ns", "`write!`"],
              ([f"`{name}`", f"{a:.1f}", f"{b / a:.1f}", f"{c:.1f}", f"{d / c:.1f}"]
               for name, (a, b, c, d) in found.items()))
        self.at_least("least row of `Format` against `write!`, into a slice",
                      min(it[1] / it[0] for it in found.values()), 1)

    def grid(self) -> None:
        cells: list[Case] = list(cases.grid())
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
        narrow = [it for it in timings if cases.family_of(it.case) != "wide text"]
        for peer, goal in [("glibc", 2), ("stb_sprintf", 1.1)]:
            ratios: list[float] = [it.ratio(peer) for it in narrow if peer in it.nanoseconds]
            short: int = sum(it < goal for it in ratios)
            self.at_least(f"least cell against {peer} ({short} of {len(ratios)} fall short)", min(ratios), goal)

    def routes(self) -> None:
        ratios: dict[str, float] = {
            name: mean_ratio(measure(own, self.pair, 1, 5 if own[1:] else 31, locale), "glibc")
            for name, (locale, own) in cases.routes(self.real[:100]).items()}
        table(["route", "glibc"], ([name, f"{ratio:.1f}"] for name, ratio in ratios.items()))
        self.at_least("least route against glibc", min(ratios.values()), 1.3)

    def rows(self) -> None:
        found: dict[str, rows.Row] = rows.measure_rows(f"{OUT}/bench", self.library)
        if any(row.wrong["oxprintf"] for row in found.values()):
            sys.exit("oxprintf's output differs from glibc's")
        table(["row", "oxprintf, ns", *rows.PEERS],
              ([f"`{name}`", f"{row.nanoseconds['oxprintf']:.1f}", *map(row.cell, rows.PEERS)]
               for name, row in found.items()))
        core: list[rows.Row] = [row for row in found.values() if row.kind != "extra"]
        self.at_least("the first 15 rows against glibc", statistics.geometric_mean(
            row.ratio("glibc") for row in core), 4.5)
        self.at_least("least row against another printf", min(
            row.ratio(peer) for row in found.values() for peer in rows.PEERS[:4] if peer in row.wrong), 1)
        for name, row in found.items():
            if row.kind == "float":
                self.bars[name] = {it: row.nanoseconds["glibc"] / row.nanoseconds[it]
                                   for it in ["oxprintf", "stb_sprintf"]}

    def programs(self) -> None:
        speedups: dict[str, float] = {
            name: rows.preload_speedup(command, self.library, 11) for name, command in rows.PROGRAMS.items()}
        table(["program", "speed under a preload"], ([name, f"{it:.1f}"] for name, it in speedups.items()))
        for name, speedup in speedups.items():
            self.at_least(f"{name} under a preload", speedup, 1.1 if name == "gfortran" else 2)
            self.bars[f"{name}, the whole program"] = {"oxprintf": speedup}
        start_up: float = 100 / rows.preload_speedup(["/bin/true"], self.library, 3000) - 100
        self.below("time added to the start-up of `true`", start_up, 20, "%")


def main(library: str) -> None:
    report: Report = Report(library)
    for part in [report.real_formats, report.grid, report.routes, report.wide, report.rows,
                 report.rust, report.programs]:
        part()
    table(["measure", "result", "target", "met"], report.targets)
    Path(f"{OUT}/speed.svg").write_text(draw(report.bars))


if __name__ == "__main__":
    main(*sys.argv[1:])
