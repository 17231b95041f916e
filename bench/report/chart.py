"""A run as one SVG picture: a panel per suite, of time per element against n for each peer."""

import math
from dataclasses import dataclass
from html import escape
from statistics import geometric_mean

from .results import Case, ReportError, Run
from .tables import split_fields
from .targets import TABLES

# Contender: label, and a colour from Okabe and Ito's palette for colour-blind readers.
SERIES = {
    "symfft": ("symfft", "#0072b2"),
    "fftw": ("FFTW", "#d55e00"),
    "ducc": ("ducc", "#009e73"),
    "r2c": ("FFTW r2c", "#e69f00"),
    "mkl": ("MKL", "#cc79a7"),
    "ipp": ("IPP", "#56b4e9"),
    "memcpy": ("memcpy", "#777777"),
    "compact": ("compact", "#0072b2"),
    "prepost": ("pre/post", "#d55e00"),
    "dct2": ("DCT2", "#777777"),
    "two-threads": ("two threads", "#009e73"),
}
PANEL_WIDTH, PANEL_HEIGHT, FOOTER = 460, 340, 26
LEFT, RIGHT, TOP, BOTTOM = 60, 380, 58, 292  # of the plot within a panel
LINE_HEIGHT = 14

Curve = list[tuple[float, float]]


@dataclass(frozen=True)
class LogScale:
    low: float
    high: float
    start: float
    end: float

    def __call__(self, value: float) -> float:
        fraction = math.log(value / self.low) / math.log(self.high / self.low)
        return self.start + fraction * (self.end - self.start)


def group_lengths(cases: list[Case]) -> list[list[Case]]:
    """Group the cases by n, counting type I's n - 1 and n + 1 as n."""
    groups: list[list[Case]] = []
    for case in sorted(cases, key=length):
        if not groups or length(case) - length(groups[-1][0]) > min(2, length(case) // 16):
            groups.append([])
        groups[-1].append(case)
    return groups


def length(case: Case) -> int:
    return int(case.shape["n"])


def curves_of(cases: list[Case]) -> dict[str, Curve]:
    """Geometric means by length, of the contenders that took part in every case."""
    return {
        name: [
            (geometric_mean(map(length, group)), geometric_mean(c.figures[name] for c in group))
            for group in group_lengths(cases)
        ]
        for name in SERIES
        if all(name in case.figures for case in cases)
    }


def text(x: float, y: float, words: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(words)}</text>'


def time_ticks(times: list[float]) -> list[float]:
    """1, 2, 5, 10 and so on, just enclosing the times."""
    ticks = [digit * 10.0**power for power in range(-6, 10) for digit in (1, 2, 5)]
    low = max(tick for tick in ticks if tick < min(times))
    high = min(tick for tick in ticks if tick > max(times))
    return [tick for tick in ticks if low <= tick <= high]


def axes(x: LogScale, y: LogScale, ticks: list[float]) -> list[str]:
    parts = []
    for tick in ticks:
        parts.append(f'<path d="M{LEFT} {y(tick):.1f}H{RIGHT}" stroke="#e4e4e4"/>')
        parts.append(text(LEFT - 8, y(tick) + 4, f"{tick:g}", 'text-anchor="end"'))
    powers = [2**power for power in range(28) if x.low <= 2**power <= x.high]
    for n in powers[:: len(powers) // 7 + 1] or [round(math.sqrt(x.low * x.high))]:
        parts.append(f'<path d="M{x(n):.1f} {BOTTOM}v5" stroke="#888"/>')
        parts.append(text(x(n), BOTTOM + 19, str(n), 'text-anchor="middle"'))
    upright = 'text-anchor="middle" transform="rotate(-90)"'
    return [
        *parts,
        f'<path d="M{LEFT} {BOTTOM}H{RIGHT}" stroke="#888"/>',
        text((LEFT + RIGHT) / 2, BOTTOM + 37, "n", 'text-anchor="middle" font-style="italic"'),
        text(-(TOP + BOTTOM) / 2, 20, "ns per element", upright),
    ]


def plot(curves: dict[str, Curve], x: LogScale, y: LogScale) -> list[str]:
    """Each curve is labelled at its right end, below the label before it."""
    parts, label_y = [], 0.0
    for name in sorted(curves, key=lambda name: -curves[name][-1][1]):
        label, colour = SERIES[name]
        points = [(round(x(n), 1), round(y(time), 1)) for n, time in curves[name]]
        path = "L".join(f"{px} {py}" for px, py in points)
        parts.append(f'<path d="M{path}" fill="none" stroke="{colour}" stroke-width="2"/>')
        parts += [f'<circle cx="{px}" cy="{py}" r="2.5" fill="{colour}"/>' for px, py in points]
        label_y = max(points[-1][1] + 4, label_y + LINE_HEIGHT)
        parts.append(text(RIGHT + 6, label_y, label, f'fill="{colour}" font-weight="bold"'))
    return parts


def panel(cases: list[Case], ticks: list[float]) -> list[str]:
    lengths = [length(case) for case in cases]
    x = LogScale(min(lengths) / 1.1, max(lengths) * 1.1, LEFT, RIGHT)
    y = LogScale(ticks[0], ticks[-1], BOTTOM, TOP)
    _, same = split_fields([case.shape for case in cases])
    kinds = len({case.shape["kind"] for case in cases})
    notes = [field for field in same if not field.startswith("contiguous=")]
    notes += [f"geometric mean of {kinds} kinds"] if kinds > 1 else []
    return [
        text(LEFT, 24, TABLES[cases[0].suite].title, 'font-size="14" font-weight="bold"'),
        text(LEFT, 42, ", ".join(notes), 'font-size="11" fill="#666"'),
        *axes(x, y, ticks),
        *plot(curves_of(cases), x, y),
    ]


def chart(run: Run) -> str:
    suites = [cases for cases in run.suites().values() if "n" in cases[0].shape]
    times = [time for cases in suites for curve in curves_of(cases).values() for _, time in curve]
    if not times:
        raise ReportError("a chart needs a suite of transforms")
    ticks = time_ticks(times)
    across = min(2, len(suites))
    width, height = across * PANEL_WIDTH, math.ceil(len(suites) / across) * PANEL_HEIGHT + FOOTER
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="12" fill="#222">',
        "<title>Time per element against length; lower is faster</title>",
        '<rect width="100%" height="100%" fill="#fff"/>',
    ]
    for index, cases in enumerate(suites):
        row, column = divmod(index, across)
        parts.append(f'<g transform="translate({column * PANEL_WIDTH} {row * PANEL_HEIGHT})">')
        parts += [*panel(cases, ticks), "</g>"]
    footer = run.machine() if across > 1 else run.machine().split("; FFTW")[0]
    parts.append(text(LEFT, height - 10, footer, 'font-size="11" fill="#666"'))
    return "\n".join([*parts, "</svg>\n"])
