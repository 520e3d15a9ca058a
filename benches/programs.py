"""Whole programs, with and without a preload."""

import os
import random
import statistics
import struct
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

BYTES: Path = Path("target/bench/bytes")
PACKETS: Path = Path("target/bench/packets.pcap")
COMMANDS: dict[str, list[str]] = {
    "mawk": [
        "mawk",
        r'BEGIN { for (i = 1; i <= 500000; i++) printf "%d,%.2f,%g\n", i, i / 7, i / 1013 }',
    ],
    "lua": ["lua5.4", "-e", r'for i = 1, 500000 do io.write(i / 7, "\n") end'],
    "seq": ["seq", "0", "0.125", "80000"],
    "gfortran": ["target/bench/doubles"],
    "a C++ stream": ["target/bench/stream"],
    "a C++ stream, with libquadmath": ["target/bench/stream-quadmath"],
    "hexdump": ["hexdump", "-C", str(BYTES)],
    "objdump": ["objdump", "-d", "/usr/bin/lua5.4"],
    "tcpdump": ["tcpdump", "-nvr", str(PACKETS)],
    "sqlite3": ["sqlite3", ":memory:", "select value, value / 7.0, 'row' from generate_series(1, 150000)"],
}


def write_inputs() -> None:
    """Random bytes for hexdump, and a capture file of made-up TCP packets for tcpdump."""
    bits: random.Random = random.Random(1)
    BYTES.write_bytes(bits.randbytes(1 << 20))
    raw_ip: int = 101
    parts: list[bytes] = [struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, raw_ip)]
    for index in range(50_000):
        ip: bytes = struct.pack(">BBHHHBBH8B", 0x45, 0, 40, index, 0, 64, 6, 0,
                                192, 0, 2, bits.randrange(8), 198, 51, 100, 1)
        tcp: bytes = struct.pack(">HHIIBBHHH", 40000 + index % 8, 7000, bits.getrandbits(32),
                                 bits.getrandbits(32), 0x50, 0x10, bits.getrandbits(16), 0, 0)
        parts += [struct.pack("<IIII", index // 1000, bits.randrange(10**6), 40, 40), ip, tcp]
    PACKETS.write_bytes(b"".join(parts))


@contextmanager
def on_one_core() -> Iterator[None]:
    """New processes would take turns on the cores, which a virtual machine may run at different speeds."""
    cores: set[int] = os.sched_getaffinity(0)
    os.sched_setaffinity(0, [min(cores)])
    yield
    os.sched_setaffinity(0, cores)


@on_one_core()
def preload_speedup(command: list[str], library: str, rounds: int) -> float:
    """The median, over pairs of runs, of the time without the library over the time with it."""
    plain: dict[str, str] = {"PATH": os.environ["PATH"], "LC_ALL": "C"}
    environments: list[dict[str, str]] = [plain, {**plain, "LD_PRELOAD": library}]
    outputs = [subprocess.run(command, env=it, capture_output=True, check=True) for it in environments]
    if outputs[0].stdout != outputs[1].stdout or outputs[0].stderr != outputs[1].stderr:
        sys.exit(f"{command[0]} printed something else under the preload")
    times: list[list[float]] = [[], []]
    to_null = [(os.POSIX_SPAWN_OPEN, it, os.devnull, os.O_WRONLY, 0) for it in (1, 2)]
    for _ in range(rounds):
        for samples, environment in zip(times, environments):
            start: float = time.perf_counter()
            os.waitpid(os.posix_spawnp(command[0], command, environment, file_actions=to_null), 0)
            samples.append(time.perf_counter() - start)
    return statistics.median(without / preloaded for without, preloaded in zip(*times))
