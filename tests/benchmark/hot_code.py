#!/usr/bin/env python3
"""Write the linker script that puts the code of a usual run side by side.

usage: hot_code.py RELEASE_BINARY > host/lontra/hot_code.ld

It runs the start of each workload under valgrind's callgrind, and lists the functions that ran.
A stale list only costs some memory, so it needs renewing only after large changes.
"""

import collections
import re
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
EXAMPLES = [
    HERE / f"../../docs/examples/{name}.in" for name in ["barber", "group", "resonance", "route"]
]
PROBLEMS = [*sorted(HERE.glob("workloads/*.in")), *EXAMPLES, HERE / "../problems/proofs/program.in"]
SHORTENED = b"\nassign(max_gen, 40000). assign(max_kept, 9000). assign(max_mem, -1).\n"
# A name without its hash outlasts a change of compiler, but stands for all instances of a generic
# function. Where that brings in more than this, the instances that ran are named in full.
MOST_COLD_BYTES = 1500
HASH = re.compile(r"17h[0-9a-f]{16}E.*")


def functions_run(binary: str, problem: Path) -> set[str]:
    with tempfile.NamedTemporaryFile("r") as profile:
        options = ["--demangle=no", "--compress-strings=no", f"--callgrind-out-file={profile.name}"]
        subprocess.run(
            ["valgrind", "--tool=callgrind", *options, binary],
            input=problem.read_bytes() + SHORTENED,
            capture_output=True,
            check=False,
        )
        return set(re.findall(r"^fn=([\w.$]+)", profile.read(), re.MULTILINE))


def sizes(binary: str) -> dict[str, int]:
    table = subprocess.run(["nm", "-S", binary], capture_output=True, text=True, check=True).stdout
    rows = re.findall(r"^\w+ (\w+) [tT] (\S+)$", table, re.MULTILINE)
    return {name: int(size, 16) for size, name in rows}


def stem(name: str) -> str:
    """The part of a symbol that is the same in each build, as a pattern."""
    return re.sub(r"^_R.*?Cs\w+?_", "*", HASH.sub("17h", name)).replace("$", "?")


def place(name: str, users: set[int]) -> tuple[bool, int, list[int], str]:
    """Code that all runs need comes first, and that of profiles last. In between, code that the
    same runs need stays together."""
    is_for_profiles = bool(re.search("toml|serde|lontra_extend", name))
    return is_for_profiles and len(users) < len(PROBLEMS), -len(users), sorted(users), name


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    binary = sys.argv[1]
    runs: dict[str, set[int]] = collections.defaultdict(set)
    for number, path in enumerate(PROBLEMS):
        for name in functions_run(binary, path):
            runs[name].add(number)
    table = sizes(binary)
    cold_bytes: collections.Counter[str] = collections.Counter()
    for name in table.keys() - runs.keys():
        cold_bytes[stem(name)] += table[name]
    users: dict[str, set[int]] = collections.defaultdict(set)
    for name in table.keys() & runs.keys():
        is_alone = cold_bytes[stem(name)] <= MOST_COLD_BYTES
        pattern = stem(name) if is_alone else name.replace("$", "?")
        users[pattern] |= runs[name]
    print("/* Written by tests/benchmark/hot_code.py; build.rs says why. */")
    print("SECTIONS { .text.hot : {")
    print("*crt1.o(.text) *crtbegin*.o(.text)")
    for name in sorted(users, key=lambda name: place(name, users[name])):
        print(f"*(.text.*{name.lstrip('*')}*)")
    print("} } INSERT BEFORE .text;")


if __name__ == "__main__":
    main()
