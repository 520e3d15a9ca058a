"""The formats of the benchmark: real ones from Debian's programs, a grid, and the routes."""

import random
import re
import struct
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from extent import sampled

# The engine is tuned on the first set and reported on the second.
TUNING_PACKAGES: list[str] = ["bash", "coreutils", "e2fsprogs", "git", "openssh-client", "tcpdump"]
REPORTED_PACKAGES: list[str] = [
    "binutils-x86-64-linux-gnu", "gnuplot-nox", "iproute2", "libavformat59", "libcurl4", "libxml2",
    "openvpn", "postgresql-client-15", "redis-tools", "rsync", "util-linux", "vim-tiny",
]
SHARE: int = sampled(170)
FAMILIES: dict[str, str] = {
    "decimal": "d i u", "other bases": "o x X b B p", "floats": "f F e E g G", "hex floats": "a A",
    "text": "c s", "wide text": "lc ls",
}

# What the programs that print the most floats ask for, and the plain form with the same digits.
FORMS: dict[str, tuple[str, str]] = {
    "%.*g": ("Pf", "%.15g"), "%1.15g": ("f", "%.15g"), "%*.*f": ("P2f", "%.2f"), "%+-#.*e": ("Pf", "%.15e"),
}

CONVERSION: re.Pattern[bytes] = re.compile(
    rb"%[-+ #0']*(\*|\d{0,3})(\.\*|\.\d{0,3})?(hh|h|ll|l|j|z|t|L|q|Z)?([diuoxXbBcspfFeEgGaAm%])"
)


@dataclass(frozen=True)
class Case:
    format: bytes
    # A letter for each argument; formats/arguments.rs says what each means.
    signature: str
    route: str = "snprintf"

    def suits_spreading(self) -> bool:
        """Whether formats/spread.rs can pass its arguments to a `...` function."""
        doubles: int = self.signature.count("f")
        return "L" not in self.signature and doubles <= 8 and len(self.signature) - doubles <= 12

    def suits_stb(self) -> bool:
        return not re.search(rb"[LqZF]|l[cs]", self.format)


def signature_of(text: bytes) -> str | None:
    """None if `text` is not a printf format."""
    if b"%" in CONVERSION.sub(b"", text):
        return None
    signature: str = ""
    for width, precision, length, letter in CONVERSION.findall(text):
        is_long: bool = length not in (b"", b"h", b"hh")
        signature += "*" * (width + precision).count(b"*")
        if letter in b"diuoxXbB":
            signature += "l" if is_long else "i"
        elif letter in b"fFeEgGaA":
            signature += "L" if length in (b"L", b"ll", b"q") else "f"
        elif letter in b"csp":
            signature += {b"c": "cC", b"s": "sw", b"p": "pp"}[letter][is_long]
    return signature


def case(text: bytes) -> Case:
    signature: str | None = signature_of(text)
    assert signature is not None, text
    return Case(text, signature)


def read_only_data(path: Path) -> bytes:
    """The .rodata section of a 64-bit ELF file. Machine code is full of false formats."""
    data: bytes = path.read_bytes()
    if not data.startswith(b"\x7fELF\x02\x01"):
        return b""
    table, size, count, names = struct.unpack_from("<Q10xHHH", data, 0x28)
    sections = [struct.unpack_from("<I20xQQ", data, table + size * it) for it in range(count)]
    return b"".join(data[start:start + length] for name, start, length in sections
                    if data.startswith(b".rodata\0", sections[names][1] + name))


def real(packages: list[str]) -> list[Case]:
    """An equal share of the formats in each package's programs, shuffled."""
    chosen: list[Case] = []
    for package in packages:
        tree: Path = Path("target/bench/packages") / package
        subprocess.check_call(["ci/fetch-debian", "bookworm", tree, package])
        files = (it for it in tree.rglob("*") if it.is_file() and not it.is_symlink())
        strings: set[bytes] = {it for file in files for it in read_only_data(file).split(b"\0")}
        formats: list[bytes] = sorted(
            it for it in strings if re.fullmatch(rb"[\t\n\r -~]{2,1000}", it) and signature_of(it))
        chosen += map(case, random.Random(1).sample(formats, SHARE))
    random.Random(2).shuffle(chosen)
    return chosen


def grid() -> Iterator[Case]:
    """Every letter with every length that C or glibc gives it, under each set of options."""
    integer_lengths: list[str] = ["", "hh", "h", "l", "ll", "j", "z", "t", "L", "q", "Z"]
    families: list[tuple[str, list[str]]] = [
        ("diuoxXbB", integer_lengths), ("fFeEgGaA", ["", "l", "L"]), ("cs", ["", "l"]), ("p", [""])]
    options: list[str] = ["", "+", " ", "#", "'", "6", "-12", "08", "40", ".5", "12.7", "#018", "*",
                          ".*", "-*.*"]
    for letters, lengths in families:
        yield from (case(f"%{option}{length}{letter}".encode())
                    for letter in letters for length in lengths for option in options)


def family_of(cell: Case) -> str:
    if cell.signature[-1] in "Cw":
        return "wide text"
    return next(name for name, letters in FAMILIES.items() if chr(cell.format[-1]) in letters)


def routes(sample: list[Case]) -> dict[str, tuple[str, list[Case]]]:
    """Each route's locale and cases."""
    def by(route: str) -> tuple[str, list[Case]]:
        return "C", [replace(it, route=route) for it in sample]

    return {
        "`fprintf` of `%c`": ("C", [Case(b"%c", "c", "__fprintf_chk")]),
        "`fprintf` of `%c`, once a thread has existed": ("C", [Case(b"%c", "c", "threaded")]),
        "`fprintf`, line-buffered": by("line-buffered"),
        **{f"`fprintf` of a string of {lengths} bytes": ("C", [Case(b"%s\n", letter, "__fprintf_chk")])
           for letter, lengths in zip("MNO", ["100 to 300", "300 to 1,000", "1,000 to 3,000"])},
        "`asprintf`": by("asprintf"),
        "counting, with size 0": by("count"),
        "truncation, to 16 bytes": by("truncate"),
        "`%m`": ("C", [case(b"%s: %m")]),
        "`%ls`, ASCII": ("C", [case(b"%ls")]),
        "`%ls`, Greek in UTF-8": ("en_US.UTF-8", [Case(b"%ls", "W")]),
        "`%ls`, 100 kana in UTF-8": ("en_US.UTF-8", [Case(b"%ls", "J")]),
        "`%ls`, 100 kana in EUC-JP": ("ja_JP.EUC-JP", [Case(b"%ls", "J")]),
        "a wide `%s`, 200 letters in UTF-8": ("en_US.UTF-8", [Case(b"%s", "t", "swprintf")]),
        "a wide `%s`, 200 letters in Latin-1": ("de_DE.ISO-8859-1", [Case(b"%s", "T", "swprintf")]),
        "`%a`": ("C", [case(b"%a")]),
        "`%f` above 1e200": ("C", [Case(b"%f", "F")]),
        "`%Lf` above 1e3000": ("C", [Case(b"%Lf", "X")]),
        "`%.100f`": ("C", [case(b"%.100f")]),
        "`%.300e` above 1e200": ("C", [Case(b"%.300e", "F")]),
        "`%.100Le` above 1e3000": ("C", [Case(b"%.100Le", "X")]),
        "positions": ("C", [Case(b"%2$s: %3$s has %1$d", "iss")]),
        "`%'d` in en_US": ("en_US.UTF-8", [case(b"%'d")]),
        "`%'.2f` in en_US": ("en_US.UTF-8", [case(b"%'.2f")]),
    }
