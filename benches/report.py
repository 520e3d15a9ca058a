#!/usr/bin/env python3
"""Runs the benchmarks, and prints their tables and the state of each target as Markdown.

usage: report.py BENCH LIBRARY CHART
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path

from chart import draw

PEERS: list[str] = ["glibc", "stb_sprintf", "fmt", "musl", "to_chars"]
PROGRAMS: dict[str, list[str]] = {
    "mawk": [
        "mawk",
        r'BEGIN { for (i = 1; i <= 500000; i++) printf "%d,%.2f,%g\n", i, i / 7, i / 1013 }',
    ],
    "lua": ["lua5.4", "-e", r'for i = 1, 500000 do io.write(i / 7, "\n") end'],
    "seq": ["seq", "0", "0.125", "80000"],
}


@dataclass
class Row:
    kind: str
    nanoseconds: dict[str, float] = field(default_factory=dict)
    wrong: dict[str, float] = field(default_factory=dict)

    def ratio(self, peer: str) -> float:
        return self.nanoseconds[peer] / self.nanoseconds["oxprintf"]

    def cell(self, peer: str) -> str:
        if peer not in self.nanoseconds:
            return ""
        share: float = self.wrong[peer]
        mark: str = f" ({100 * share:.3g}% wrong)" if share else ""
        return f"{self.ratio(peer):.1f}{mark}"


def measure_rows(bench: str, library: str) -> dict[str, Row]:
    rows: dict[str, Row] = {}
    for line in subprocess.check_output([bench, library], text=True).splitlines():
        kind, name, peer, nanoseconds, wrong = line.split("\t")
        row: Row = rows.setdefault(name, Row(kind))
        row.nanoseconds[peer], row.wrong[peer] = float(nanoseconds), float(wrong)
    return rows


def preload_speedup(command: list[str], library: str, rounds: int) -> float:
    """The median, over pairs of runs, of the time without the library over the time with it."""
    plain: dict[str, str] = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
    environments: list[dict[str, str]] = [plain, {**plain, "LD_PRELOAD": library}]
    outputs = [subprocess.run(command, env=it, capture_output=True, check=True) for it in environments]
    if outputs[0].stdout != outputs[1].stdout or outputs[1].stderr:
        sys.exit(f"{command[0]} printed something else under the preload")
    times: list[list[float]] = [[], []]
    to_null = [(os.POSIX_SPAWN_OPEN, 1, os.devnull, os.O_WRONLY, 0)]
    for _ in range(rounds):
        for samples, environment in zip(times, environments):
            start: float = time.perf_counter()
            os.waitpid(os.posix_spawnp(command[0], command, environment, file_actions=to_null), 0)
            samples.append(time.perf_counter() - start)
    return statistics.median(without / preloaded for without, preloaded in zip(*times))


def stripped_kibibytes(library: str) -> float:
    with tempfile.NamedTemporaryFile() as copy:
        subprocess.check_call(["strip", "-o", copy.name, library])
        return os.path.getsize(copy.name) / 1024


def main(bench: str, library: str, chart: str) -> None:
    rows: dict[str, Row] = measure_rows(bench, library)
    if any(row.wrong["oxprintf"] for row in rows.values()):
        sys.exit("oxprintf's output differs from glibc's")
    print("| row | oxprintf, ns | " + " | ".join(PEERS) + " |\n|" + " --- |" * (len(PEERS) + 2))
    for name, row in rows.items():
        cells: str = " | ".join(row.cell(peer) for peer in PEERS)
        print(f"| `{name}` | {row.nanoseconds['oxprintf']:.1f} | {cells} |")

    core: dict[str, Row] = {name: row for name, row in rows.items() if row.kind != "extra"}
    mean = {it: statistics.geometric_mean(row.ratio(it) for row in core.values()) for it in PEERS[:4]}
    printfs = [(row.ratio(peer), name, peer) for name, row in rows.items() for peer in PEERS[:4]
               if peer in row.nanoseconds]
    lead, lead_row, lead_peer = min(printfs)
    float_lead: float = min(row.ratio("to_chars") for row in rows.values() if row.kind == "float")
    start_up: float = 100 / preload_speedup(["/bin/true"], library, 3000) - 100
    size: float = stripped_kibibytes(library)

    print("\n| measure | result | target | met |\n| --- | --- | --- | --- |")

    def target(measure: str, result: str, goal: str, is_met: bool) -> None:
        print(f"| {measure} | {result} | {goal} | {'yes' if is_met else 'NO'} |")

    for peer, goal in [("glibc", 4.5), ("stb_sprintf", 2), ("fmt", 1), ("musl", 1)]:
        target(f"core rows against {peer}", f"{mean[peer]:.1f}", f"{goal}", mean[peer] >= goal)
    target(f"smallest lead (`{lead_row}`, {lead_peer})", f"{lead:.2f}", "above 1", lead > 1)
    target("smallest lead over to_chars, single floats", f"{float_lead:.2f}", "above 1", float_lead > 1)
    for name, command in PROGRAMS.items():
        speedup: float = preload_speedup(command, library, 11)
        target(f"{name} under LD_PRELOAD", f"{speedup:.1f}", "2", speedup >= 2)
    target("start-up of `true`", f"{start_up:+.0f}%", "at most +20%", start_up <= 20)
    target("stripped .so", f"{size:.0f} KiB", "under 128 KiB", size < 128)

    speeds = {name: {peer: row.nanoseconds["glibc"] / row.nanoseconds[peer]
                     for peer in ["oxprintf", "stb_sprintf"]} for name, row in core.items()}
    Path(chart).write_text(draw(speeds))


if __name__ == "__main__":
    main(*sys.argv[1:])
