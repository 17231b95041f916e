"""The plans that were used last, within a bound in bytes, and the profile that shapes them."""

import itertools
import operator
import os
import threading
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from . import _library as c
from ._arrays import Array, address

LEAST_BYTES = 256 << 10  # that a plan counts for, which bounds their number too
_clock = itertools.count()


class Plan(c.Handle):
    """One direction of a plan of the C library."""

    def __init__(
        self, precision: int, axes: Sequence[c.Axis], options: c.Options, backward: bool = False
    ) -> None:
        array = (c.Axis * len(axes))(*axes)
        super().__init__(
            c.plan_create, c.plan_destroy, precision, len(axes), array, (c.Options * 1)(options)
        )
        self._function = (c.backward if backward else c.forward)[precision]

    def run(self, x: Array, y: Array) -> None:
        self.last_used = next(_clock)
        c.check(self._function(self.pointer, address(x), address(y)))

    def bytes(self) -> int:
        return max(int(c.plan_bytes(self.pointer)), LEAST_BYTES)


class CacheInfo(NamedTuple):
    plans: int
    bytes: int
    limit: int


class Cache:
    """Anybody may look in `plans`. Only changes take the lock."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.plans: dict[Hashable, Plan] = {}
        self.renew_lock()

    def renew_lock(self) -> None:
        self.lock = threading.RLock()

    def keep(self, key: Hashable, plan: Plan) -> None:
        """After its first run, which allocates its scratch."""
        with self.lock:
            if plan.bytes() <= self.limit:
                self.plans[key] = plan
                self.trim()

    def info(self) -> CacheInfo:
        with self.lock:
            held = sum(plan.bytes() for plan in self.plans.values())
            return CacheInfo(len(self.plans), held, self.limit)

    def trim(self) -> None:
        with self.lock:
            held = self.info().bytes
            while self.plans and held > self.limit:
                oldest, _ = min(self.plans.items(), key=lambda item: item[1].last_used)
                held -= self.plans.pop(oldest).bytes()


cache = Cache(128 << 20)
os.register_at_fork(after_in_child=cache.renew_lock)  # its holder may be gone


def cache_info() -> CacheInfo:
    """How many plans are kept, their bytes, and the bound on those."""
    return cache.info()


def set_cache_limit(limit: int) -> None:
    """Keep plans within so many bytes; 0 keeps none."""
    if operator.index(limit) < 0:
        raise ValueError(f"the limit is {limit} bytes; it cannot be negative")
    cache.limit = limit
    cache.trim()


def load_profile(path: str | os.PathLike[str] | None) -> None:
    """Plan with this profile of symfft-tune from now on; None means none."""
    c.check(c.profile_load(None if path is None else os.fsencode(path)))
    with cache.lock:
        cache.plans.clear()


def describe_profile() -> str:
    """Which profile is in use, or why none is."""
    return c.text_of(c.profile_describe)
