"""A run of symfft-bench, read from Google Benchmark's JSON."""

import json
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, TypeAlias

Figures: TypeAlias = dict[str, float]


class ReportError(Exception):
    """A fault that the user can mend; the message names its cause."""


@dataclass(frozen=True)
class Case:
    name: str
    suite: str
    shape: dict[str, str]  # as {"kind": "dct2", "n": "256"}
    figures: Figures  # ns per element under each contender's name, errors and the like
    plan: list[dict[str, str]]  # the fields of symfft's description, axis by axis
    error: str  # why the case failed, if it did


@dataclass(frozen=True)
class Run:
    context: dict[str, Any]
    cases: list[Case]

    def suites(self) -> dict[str, list[Case]]:
        """The cases that passed, by suite."""
        suites: dict[str, list[Case]] = {}
        for case in self.cases:
            if not case.error:
                suites.setdefault(case.suite, []).append(case)
        return suites

    def machine(self) -> str:
        """The CPU and the libraries, in one line."""
        context = self.context
        parts = [f"{context['cpu']}; symfft {context['symfft']} on {context['isa']}"]
        if context["build"] != "Release":
            parts.append(f"not a Release build but '{context['build']}'")
        parts.append(context["fftw"].replace("fftw-", "FFTW "))
        parts += [f"{peer} {context[peer.lower()]}" for peer in OPTIONAL if peer.lower() in context]
        return "; ".join(parts)


OPTIONAL = ("ducc", "MKL", "IPP")


def _pairs(words: list[str], separator: str) -> dict[str, str]:
    return dict(word.split(separator, 1) for word in words if separator in word)


def _case(entry: dict[str, Any]) -> Case:
    name = entry["run_name"].split("/iterations:")[0]
    suite, *parameters = name.split("/")
    figures = {key: value for key, value in entry.items() if isinstance(value, float)}
    plan = [_pairs(line.split(), "=") for line in entry.get("label", "").splitlines()]
    return Case(name, suite, _pairs(parameters, ":"), figures, plan, entry.get("error_message", ""))


def read(path: Path) -> Run:
    try:
        document = json.loads(path.read_bytes())
        entries = [entry for entry in document["benchmarks"] if entry["run_type"] == "iteration"]
        run = Run(document["context"], [_case(entry) for entry in entries])
        run.machine()
    except (ValueError, LookupError, TypeError, AttributeError) as error:
        raise ReportError(f"{path} is not the JSON output of symfft-bench ({error!r})") from error
    return run


def with_baseline(run: Run, baseline: Run) -> Run:
    """Add symfft's time in `baseline` to the same cases of `run`, as the figure "before"."""
    before = {
        case.name: {"before": case.figures["symfft"]}
        for case in baseline.cases
        if "symfft" in case.figures
    }
    cases = [replace(case, figures=case.figures | before.get(case.name, {})) for case in run.cases]
    return Run(run.context, cases)
