"""The rows of main.cpp, and whole programs under a preload."""

import os
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass, field

PEERS: list[str] = ["glibc", "stb_sprintf", "fmt", "musl", "to_chars"]
PROGRAMS: dict[str, list[str]] = {
    "mawk": [
        "mawk",
        r'BEGIN { for (i = 1; i <= 500000; i++) printf "%d,%.2f,%g\n", i, i / 7, i / 1013 }',
    ],
    "lua": ["lua5.4", "-e", r'for i = 1, 500000 do io.write(i / 7, "\n") end'],
    "seq": ["seq", "0", "0.125", "80000"],
    "gfortran": ["target/bench/doubles"],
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


def measure_rust_rows(program: str) -> dict[str, list[float]]:
    lines = (line.split("\t") for line in subprocess.check_output([program], text=True).splitlines())
    return {name: list(map(float, times)) for name, *times in lines}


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
