"""Counts the instructions of calls in QEMU, with and without the preload."""

import random
import subprocess
from dataclasses import dataclass
from pathlib import Path

from cases import Case

FOLDER: Path = Path("target/bench/instructions")
SOURCE: str = r"""
#define _GNU_SOURCE
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
int __snprintf_chk(char *, size_t, int, size_t, char const *, ...);
int __fprintf_chk(FILE *, int, char const *, ...);
static char text[8192];
int main(int argc, char **argv) {
    FILE *file = fopen("/dev/null", "w");
    Dl_info owner;
    if (argc != 3 || !dladdr(dlsym(RTLD_DEFAULT, "__snprintf_chk"), &owner) || !strstr(owner.dli_fname, argv[1]))
        return 1;
    for (int left = atoi(argv[2]); left > 0; left--) { CALLS }
    return fclose(file) || text[sizeof text - 1];
}
"""
STARTS: dict[str, str] = {
    "__snprintf_chk": "__snprintf_chk(text, sizeof text, 1, sizeof text",
    "__fprintf_chk": "__fprintf_chk(file, 1",
}


@dataclass(frozen=True)
class Processor:
    compiler: str
    emulator: str
    library: str


PROCESSORS: dict[str, Processor] = {
    "x86-64": Processor("gcc", "qemu-x86_64 -cpu max", "target/stage/lib/liboxprintf.so"),
    "AArch64": Processor("aarch64-linux-gnu-gcc", "qemu-aarch64 -cpu neoverse-n1 -L /usr/aarch64-linux-gnu",
                         "target/stage/aarch64-unknown-linux-gnu/lib/liboxprintf.so"),
}


def argument(letter: str, bits: random.Random) -> str:
    """C source for a value like those of formats/arguments.rs."""
    word: str = '"' + "a" * bits.randint(3, 24) + '"'
    long: str = f"{bits.getrandbits(bits.randint(1, 48))}L"
    double: str = repr(10 ** bits.uniform(-2, 5))
    return {"i": str(bits.getrandbits(bits.randint(1, 24))), "l": long, "p": f"(void *){long}", "s": word,
            "w": f"L{word}", "c": "'a'", "C": "'a'", "*": str(bits.randint(2, 11)), "f": double}[letter]


def call(case: Case, bits: random.Random) -> str:
    text: str = "".join(f"\\{byte:03o}" for byte in case.format)
    return ", ".join([STARTS[case.route], f'"{text}"', *(argument(it, bits) for it in case.signature)]) + ");\n"


def count(processor: Processor, cases: list[Case]) -> tuple[float, float]:
    """The mean instructions of a call, for glibc and for oxprintf."""
    FOLDER.mkdir(parents=True, exist_ok=True)
    program, log, bits = FOLDER / "program", FOLDER / "log", random.Random(1)
    source: str = SOURCE.replace("CALLS", "".join(call(it, bits) for it in cases))
    flags: list[str] = "-O1 -fno-builtin -Wall -Wextra -Werror -Wno-format -xc - -o".split()
    subprocess.run([processor.compiler, *flags, program], input=source, text=True, check=True)

    def total(owner: str, preload: str, repeats: int) -> int:
        subprocess.check_call([*processor.emulator.split(), "-E", f"LD_PRELOAD={preload}", "-singlestep",
                               "-d", "exec,nochain", "-D", log, program, owner, str(repeats)])
        with log.open("rb") as lines:
            return sum(line.startswith(b"Trace") for line in lines)

    def mean(owner: str, preload: str) -> float:
        # The first round also binds symbols and makes the stream's buffer.
        return (total(owner, preload, 2) - total(owner, preload, 1)) / len(cases)

    return mean("libc.so", ""), mean("liboxprintf", processor.library)
