"""The rows of main.cpp and of formats/rust_rows.rs."""

import subprocess
from dataclasses import dataclass, field

PRINTFS: list[str] = ["glibc", "stb_sprintf", "musl", "fmt::sprintf"]
NATIVE_WAYS: list[str] = ["fmt::format_to", "with FMT_COMPILE", "std::to_chars"]

SHORTEST_WAYS: list[str] = ["std::to_chars", "zmij", "glibc"]


@dataclass
class Row:
    kind: str
    nanoseconds: dict[str, float] = field(default_factory=dict)
    wrong: dict[str, float] = field(default_factory=dict)

    def ratio(self, peer: str) -> float:
        return self.nanoseconds[peer] / self.nanoseconds["oxprintf"]

    def cell(self, peer: str, places: int = 1) -> str:
        if peer not in self.nanoseconds:
            return ""
        share: float = self.wrong[peer]
        mark: str = f" ({100 * share:.3g}% wrong)" if share else ""
        return f"{self.ratio(peer):.{places}f}{mark}"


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
