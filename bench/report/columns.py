"""A column of a table: how its value follows from a case, and what it should be."""

from collections.abc import Callable
from dataclasses import dataclass
from statistics import fmean, geometric_mean
from typing import Literal

from .results import Case


def three_digits(value: float) -> str:
    decimals = 0 if abs(value) >= 99.95 else 1 if abs(value) >= 9.995 else 2
    return f"{value:.{decimals}f}"


@dataclass(frozen=True)
class Column:
    heading: str
    formula: Callable[[Case], float]  # raises KeyError if the case lacks a figure
    better: Literal["higher", "lower"] | None = None  # None keeps it out of the summary
    target: float | None = None  # for the mean
    limit: float | None = None  # for every case
    geometric: bool = True
    format: Callable[[float], str] = three_digits

    def value(self, case: Case) -> float | None:
        try:
            return self.formula(case)
        except KeyError:
            return None

    def values(self, cases: list[Case]) -> list[tuple[float, Case]]:
        """The cases that have a value, worst first."""
        found = [(value, case) for case in cases if (value := self.value(case)) is not None]
        return sorted(found, key=lambda pair: pair[0], reverse=self.better != "higher")

    def mean(self, cases: list[Case]) -> float:
        average = geometric_mean if self.geometric else fmean
        return average([value for value, _ in self.values(cases)])

    def goal(self) -> str:
        sign = ">=" if self.better == "higher" else "<="
        bounds = (("mean", self.target), ("each", self.limit))
        return ", ".join(f"{what} {sign} {bound:g}" for what, bound in bounds if bound is not None)

    def is_met(self, cases: list[Case]) -> bool:
        worst = self.values(cases)[0][0]
        return all(
            bound is None or (value >= bound if self.better == "higher" else value <= bound)
            for value, bound in ((self.mean(cases), self.target), (worst, self.limit))
        )


def figure(name: str, heading: str = "") -> Column:
    """A figure as measured; under a contender's name, that is its time in ns per element."""
    return Column(heading or f"{name} ns", lambda case: case.figures[name])


def speed_up(
    heading: str, slow: str, target: float | None = None, limit: float | None = None
) -> Column:
    """How many times faster symfft is than `slow`."""
    return Column(
        heading, lambda case: case.figures[slow] / case.figures["symfft"], "higher", target, limit
    )


def ratio(heading: str, name: str, unit: str, target: float | None = None) -> Column:
    """The time of `name` as a multiple of that of `unit`."""
    return Column(heading, lambda case: case.figures[name] / case.figures[unit], "lower", target)
