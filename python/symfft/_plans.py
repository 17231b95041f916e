"""The plans that were used last, within a bound in bytes, and the profile that shapes them."""

import operator
import os
import threading
from collections.abc import Hashable, Sequence
from typing import NamedTuple

from . import _library as c
from ._arrays import Array, address

LEAST_BYTES = 256 << 10  # that a plan counts for, which bounds their number too


class Plan(c.Handle):
    """One direction of a plan of the C library."""

    def __init__(
        self, precision: int, axes: Sequence[c.Axis], options: c.Options, backward: bool = False
    ) -> None:
        array = (c.Axis * len(axes))(*axes)
        super().__init__(
            c.plan_create, c.plan_destroy, precision, len(axes), array, (c.Options * 1)(options)
        )
        self.counted = 0  # bytes, by the cache
        self._function = (c.backward if backward else c.forward)[precision]

    def run(self, x: Array, y: Array) -> None:
        self.was_used = True
        c.check(self._function(self.pointer, address(x), address(y)))

    def bytes(self) -> int:
        return max(int(c.plan_bytes(self.pointer)), LEAST_BYTES)


class CacheInfo(NamedTuple):
    plans: int
    bytes: int
    limit: int


class Cache:
    """Anybody may look in `plans`. Only changes take the lock.

    Plans leave in the order in which they came, but one that has been used since goes round again.
    """

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.plans: dict[Hashable, Plan] = {}
        self.held = 0
        self.renew_lock()

    def renew_lock(self) -> None:
        self.lock = threading.RLock()

    def _add(self, key: Hashable, plan: Plan) -> None:
        plan.was_used, plan.counted = False, plan.bytes()
        if plan.counted <= self.limit and self.plans.setdefault(key, plan) is plan:
            self.held += plan.counted

    def _make_room(self, room: int) -> None:
        chances = len(self.plans)
        while self.plans and self.held > self.limit - room:
            key = next(iter(self.plans))
            plan = self.plans.pop(key)
            self.held -= plan.counted
            chances -= 1
            if plan.was_used and chances >= 0:
                self._add(key, plan)

    def keep(self, key: Hashable, plan: Plan) -> None:
        """After its first run, which allocates its scratch."""
        with self.lock:
            if (size := plan.bytes()) <= self.limit:
                self._make_room(size)
                self._add(key, plan)

    def trim(self) -> CacheInfo:
        """Count afresh, since a plan grows when several threads run it at once."""
        with self.lock:
            for plan in self.plans.values():
                plan.counted = plan.bytes()
            self.held = sum(plan.counted for plan in self.plans.values())
            self._make_room(0)
            return CacheInfo(len(self.plans), self.held, self.limit)


cache = Cache(128 << 20)
os.register_at_fork(after_in_child=cache.renew_lock)  # its holder may be gone


def cache_info() -> CacheInfo:
    """How many plans are kept, their bytes, and the bound on those."""
    return cache.trim()


def set_cache_limit(limit: int) -> None:
    """Keep plans within so many bytes. The C library may keep 16 MiB of its own besides."""
    if operator.index(limit) < 0:
        raise ValueError(f"the limit is {limit} bytes; it cannot be negative")
    cache.limit = limit
    cache.trim()
    c.cleanup()


def load_profile(path: str | os.PathLike[str] | None) -> None:
    """Plan with this profile of symfft-tune from now on; None means none."""
    c.check(c.profile_load(None if path is None else os.fsencode(path)))
    with cache.lock:
        cache.plans.clear()
        cache.held = 0


def describe_profile() -> str:
    """Which profile is in use, or why none is."""
    return c.text_of(c.profile_describe)
