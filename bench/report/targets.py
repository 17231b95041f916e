"""The table of each suite of bench/suites/suites.cpp, with the project's targets."""

from collections.abc import Callable
from dataclasses import dataclass

from .columns import Column, figure, ratio, speed_up
from .results import Case


@dataclass(frozen=True)
class Table:
    title: str
    columns: list[Column]


def over_best_peer(case: Case) -> float:
    """With one peer, this would only repeat its column."""
    times = [case.figures[peer] for peer in PEERS if peer in case.figures]
    if len(times) < 2:
        raise KeyError("peers")
    return min(times) / case.figures["symfft"]


PEERS = ("fftw", "r2c", "ducc", "mkl", "ipp")
BEST_PEER = Column("x best", over_best_peer, "higher")


def peers(
    *,
    fftw: float | None = None,
    least: float | None = None,
    copies: float | None = None,
    r2c: float | None = None,
    ducc: float | None = None,
    mkl: float | None = None,
    least_mkl: float | None = None,
) -> list[Column]:
    return [
        figure("symfft"),
        figure("fftw", "FFTW ns"),
        speed_up("x FFTW", "fftw", fftw, least),
        ratio("copies", "symfft", "memcpy", copies),
        ratio("passes", "symfft", "pass"),
        speed_up("x r2c", "r2c", r2c),
        speed_up("x ducc", "ducc", ducc),
        speed_up("x MKL", "mkl", mkl, least_mkl),
        speed_up("x IPP", "ipp"),
        BEST_PEER,
    ]


def complex_peers(r2c: float, halfcomplex: float | None = 1.15) -> list[Column]:
    return [
        figure("symfft"),
        ratio("/ halfcomplex", "symfft", "halfcomplex", halfcomplex),
        speed_up("x r2c", "r2c", r2c),
        speed_up("x MKL", "mkl", 1),
        speed_up("x IPP", "ipp"),
        BEST_PEER,
    ]


def complex_axes(fftw: float | None = None, best: float | None = None) -> list[Column]:
    return [
        figure("symfft"),
        Column("/ RFFT", lambda c: c.figures["symfft"] / c.figures["rfft"], "lower", 1.1, 1.4),
        speed_up("x FFTW", "fftw", fftw),
        speed_up("x ducc", "ducc"),
        speed_up("x MKL", "mkl"),
        speed_up("x IPP", "ipp"),
        Column("x best", over_best_peer, "higher", best),
    ]


def against_dct2(target: float) -> list[Column]:
    return [figure("symfft"), figure("dct2"), ratio("/ dct2", "symfft", "dct2", target)]


def drop_in_speed_up(case: Case) -> float:
    return case.figures["fftw"] / case.figures["fftw3"]


def for_lengths(least: int, most: int) -> Callable[[Case], float]:
    """The drop-in's speed-up, as a formula that only some cases have a value of."""

    def formula(case: Case) -> float:
        if not least <= int(case.shape["n"]) <= most:
            raise KeyError("n")
        return drop_in_speed_up(case)

    return formula


def drop_ins(target: float | None) -> list[Column]:
    return [
        figure("symfft"),
        *(ratio(f"{name} / native", name, "symfft", target) for name in ("vfftpk", "fftw3")),
        Column("fftw3 x FFTW", drop_in_speed_up, "higher"),
    ]


def planning_ms(case: Case) -> float:
    return case.figures["symfft"] * int(case.shape["n"]) / 1e6


def percent_saved(case: Case) -> float:
    return 100 * (1 - case.figures["compact"] / case.figures["prepost"])


def percent_memory(case: Case) -> float:
    return 100 * case.figures["symfft.memory"]


def memory_at_256_cubed(case: Case) -> float:
    return {"256x256x256": percent_memory(case)}[case.shape["grid"]]


def share_of_memory(case: Case) -> float:
    """A tiny grid fits in pages that the process has already."""
    if case.figures["fftw.memory"] <= 0:
        raise KeyError("fftw.memory")
    return case.figures["symfft.memory"] / case.figures["fftw.memory"]


def two_threads(case: Case) -> float:
    return case.figures["symfft"] / case.figures["two-threads"]


VARIANTS = [
    figure("symfft"),
    *(
        ratio(name, name, "symfft", 1.3)
        for name in ("backward", "out-of-place", "malloc", "odd", "halo")
    ),
]
THESIS = [
    Column("L", lambda case: case.figures["period"], format="{:.0f}".format),
    figure("compact"),
    figure("prepost", "pre/post ns"),
    Column("% saved", percent_saved, "higher", geometric=False),
    Column("compact eps", lambda case: case.figures["compact.error"], "lower", geometric=False),
    Column("pre/post eps", lambda case: case.figures["prepost.error"], "lower", geometric=False),
]
THREADS = [figure("symfft"), Column("two threads x one", two_threads, "higher", 1.7, 1.5)]
PLANNING = [Column("ms", planning_ms, "lower", limit=1, format="{:.3f}".format)]
PLANNING_LARGE = [
    Column("ms", planning_ms),
    Column("ns per point", lambda case: case.figures["symfft"], "lower"),
    speed_up("x FFTW", "fftw", limit=1),
    Column("bytes per point", lambda c: c.figures["bytes"], "lower", limit=80, geometric=False),
]
FIRST_CALL = [
    Column("ms", planning_ms, format="{:.3f}".format),
    ratio("new / FFTW", "symfft", "fftw"),
    Column("again / FFTW", lambda c: c.figures["again"] / c.figures["fftw"], "lower", 1.2, 1.5),
]
COMPAT_SINGLE = [
    *drop_ins(None),
    Column("near n = 16", for_lengths(15, 17), "higher", limit=0.67),
    Column("from n = 31", for_lengths(31, 2**27), "higher", limit=1),
]
SQUARES = complex_axes(2, 1.5)
CUBES = [*SQUARES, Column("extra memory %", percent_memory, "lower", limit=5, geometric=False)]
POISSON = [
    *peers(fftw=4.7),
    Column("extra memory %", percent_memory),
    Column("at 256^3 %", memory_at_256_cubed, "lower", limit=10, geometric=False),
]
POISSON_OPEN = [
    figure("symfft"),
    figure("fftw", "FFTW ns"),
    speed_up("x FFTW", "fftw", 3),
    Column("memory / FFTW's", share_of_memory, "lower", 0.5, geometric=False),
    ratio("set-up, in solves", "set-up", "symfft", 20),
]
POISSON_SLICES = [
    figure("symfft"),
    speed_up("x loop", "loop", 1),
    figure("lanes"),
    Column("lanes x loop", lambda c: c.figures["lanes-loop"] / c.figures["lanes"], "higher", 1),
]
POISSON_LARGE = [figure("symfft"), figure("half"), ratio("/ half", "symfft", "half", 1.5)]

TABLES = {
    "overview": Table("symfft beside FFTW", peers()),
    "batch": Table("Batch axis contiguous", peers(fftw=9, copies=3.5, ducc=3.3, mkl=1)),
    "avx2": Table("Batch axis contiguous, capped at AVX2", peers(fftw=6)),
    "spread": Table("Batches of 360 and 1160, whose rows spread over the caches", peers()),
    "float": Table("Batch axis contiguous, in float", peers(fftw=14)),
    "contiguous": Table("Transform axis contiguous", peers(fftw=5, r2c=1.5, ducc=2.7, least_mkl=1)),
    "awkward": Table("Awkward lengths", peers(fftw=6, least=2)),
    "large": Table("Arrays of 128 MiB", peers(fftw=8, copies=1.5)),
    "large-contiguous": Table("The same with the transform axis contiguous", peers(copies=1.5)),
    "large-short": Table("Short rows, out of place, in arrays of 64 MiB", peers(copies=1.8)),
    "thin": Table("Short rows, small blocks and interleaved components", peers(fftw=4, least=2)),
    "r2c": Table("Real to complex, batch axis contiguous", complex_peers(3)),
    "r2c-contiguous": Table("Real to complex, transform axis contiguous", complex_peers(2.5)),
    "r2c-single": Table("Real to complex, one sequence", complex_peers(1, None)),
    "c2c": Table("Complex, batch axis contiguous", complex_axes()),
    "c2c-contiguous": Table("Complex, transform axis contiguous", complex_axes()),
    "c2c-short": Table("Complex, in short and awkward batches", complex_axes()),
    "c2c-single": Table("Complex, one sequence", complex_axes()),
    "c2c-2d": Table("Complex, in two dimensions", SQUARES),
    "c2c-3d": Table("Complex, in three dimensions", CUBES),
    "r2c-2d": Table("Real to complex, in two dimensions", SQUARES),
    "r2c-3d": Table("Real to complex, in three dimensions", CUBES),
    "programs": Table(
        "The plans of real programs, through FFTW's interface",
        [figure("symfft"), speed_up("x FFTW", "fftw", 1.7, 0.9)],
    ),
    "single": Table("One sequence", peers(fftw=1.2, r2c=1, mkl=1)),
    "few": Table("2 to 7 sequences, batch axis contiguous", peers(fftw=2)),
    "few-contiguous": Table("2 to 7 sequences, transform axis contiguous", peers(fftw=2)),
    "odd-types": Table("Types V-VIII at periods made of 3, 5 and 7", against_dct2(1.5)),
    "odd-types-round": Table("Types V-VIII at powers of two", against_dct2(4)),
    "variants": Table("Other directions and layouts, over the plain case", VARIANTS),
    "thesis": Table("Compact against pre/post", THESIS),
    "threads": Table("Transforms on two threads", THREADS),
    "planning": Table("Planning", PLANNING),
    "first-call": Table("Planning, one run and destruction", FIRST_CALL),
    "complex-first-call": Table("The same for R2C, listed as rfft, and C2C", FIRST_CALL),
    "long": Table("One long sequence on two threads", THREADS),
    "planning-large": Table("Planning long sequences, with one run", PLANNING_LARGE),
    "poisson": Table("The solver beside FFTW with a Thomas sweep", POISSON),
    "poisson-threads": Table("The solver on two threads", THREADS),
    "poisson-open": Table("Open boundaries, beside Hockney's method on FFTW", POISSON_OPEN),
    "poisson-slices": Table("An independent axis, outermost or contiguous", POISSON_SLICES),
    "poisson-large": Table("The solver on a grid and on one of half its sides", POISSON_LARGE),
    "compat": Table("The drop-in libraries on batches", drop_ins(1.1)),
    "compat-single": Table("The drop-in libraries on one sequence", COMPAT_SINGLE),
}

BASELINE = speed_up("x baseline", "before")
