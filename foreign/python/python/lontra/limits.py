"""Checks the limits that a caller gives, and finds the one on memory that the system sets."""

import functools
import operator
import os
import sys
from contextlib import suppress

if sys.platform != "win32":
    import resource

_CONTAINER_LIMITS = ("/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes")


def seconds(limit: float | None) -> float | None:
    """A limit on time, which must be positive."""
    if limit is not None and not limit > 0:
        raise ValueError(f"`time_limit` must be a positive number of seconds, not {limit}")
    return limit


def megabytes(limit: float | None) -> int | None:
    """The bytes of a limit on memory, which must be positive."""
    if limit is not None and not limit > 0:
        raise ValueError(f"`memory_limit` must be a positive number of megabytes, not {limit}")
    return None if limit is None else int(min(limit, 1 << 40) * (1 << 20))


def count(name: str, value: int, most: int = (1 << 32) - 1) -> int:
    """A positive integer."""
    if not 1 <= operator.index(value) <= most:
        raise ValueError(f"`{name}` must be from 1 to {most}, not {value}")
    return value


def available_bytes() -> int | None:
    """The memory for a search without a limit, since running out would end the interpreter."""
    if sys.platform == "win32":
        return None
    # The interpreter, and the stacks and heaps of the threads, take address space too.
    cap, _ = resource.getrlimit(resource.RLIMIT_AS)
    return _physical_bytes() if cap == resource.RLIM_INFINITY else min(_physical_bytes(), cap // 3)


@functools.cache
def _physical_bytes() -> int:
    """Three quarters of the memory of the machine, or of the container."""
    sizes = [os.sysconf("SC_PHYS_PAGES") * os.sysconf("SC_PAGE_SIZE")]
    for path in _CONTAINER_LIMITS:
        with suppress(OSError, ValueError), open(path) as file:
            sizes.append(int(file.read()))
    return min(sizes) // 4 * 3
