"""Compares the estimate of `oxprintf --audit` with real runs of the same programs."""

import os
import re
import statistics
import sys
from contextlib import nullcontext
from pathlib import Path

import programs
from extent import sampled

REPORT: Path = Path("target/bench/audit.txt")
NAMES: list[str] = ["mawk", "lua", "seq", "gfortran", "hexdump", "objdump", "tcpdump"]
LINES: str = "target/bench/lines"
COMMANDS: dict[str, list[str]] = {
    **{name: programs.COMMANDS[name] for name in NAMES},
    "2 threads, a stream each": [LINES, "2", "own", "10"],
    "4 threads, one stream": [LINES, "4", "shared", "10"],
    "lines of 300 bytes": [LINES, "1", "own", "300"],
}
ROUNDS: int = sampled(5)


def processor_time(command: list[str]) -> float:
    to_null = [(os.POSIX_SPAWN_OPEN, it, os.devnull, os.O_WRONLY, 0) for it in (1, 2)]
    environment: dict[str, str] = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, environment, file_actions=to_null), 0)
    if status != 0:
        sys.exit(f"{command} failed")
    return usage.ru_utime + usage.ru_stime


def one_round(launcher: str, command: list[str]) -> tuple[float, float, float]:
    """The estimated speed, the measured one, and how many times as long the audit takes."""
    audited: float = processor_time([launcher, "--audit", "--report", str(REPORT), *command])
    plain: float = processor_time(command)
    estimate: re.Match[str] | None = re.search(r"be (\S+) times as fast", REPORT.read_text())
    if not estimate:
        sys.exit(f"no estimate for {command[0]}:\n{REPORT.read_text()}")
    return float(estimate[1]), plain / processor_time([launcher, *command]), audited / plain


def main(launcher: str) -> None:
    programs.write_inputs()
    print("| program | estimated speed | measured speed | time under the audit |\n" + "| --- " * 4 + "|")
    for name, command in COMMANDS.items():
        with nullcontext() if "threads" in name else programs.on_one_core():
            rounds = [one_round(launcher, command) for _ in range(ROUNDS)]
        estimated, measured, slowdown = map(statistics.median, zip(*rounds))
        print(f"| {name} | {estimated:.2f} | {measured:.2f} | {slowdown:.0f} times |")


if __name__ == "__main__":
    main(*sys.argv[1:])
