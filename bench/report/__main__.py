"""The command line of scripts/bench."""

import argparse
import re
import shutil
import subprocess
import sys
from datetime import datetime
from pathlib import Path

from .chart import chart
from .results import ReportError, Run, read, with_baseline
from .tables import report
from .targets import TABLES

ROOT = Path(__file__).resolve().parents[2]


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    """Our own options, and the suites and options that go to symfft-bench."""
    parser = argparse.ArgumentParser(
        prog="scripts/bench",
        usage="%(prog)s [OPTION...] [SUITE...]",
        description="Build and run symfft-bench, and print its results as tables of ratios.",
        epilog="Other options, such as --kinds and --sizes, go to symfft-bench: see "
        "docs/benchmarking.md.\n\nsuites:\n"
        + "\n".join(f"  {name:<22}{table.title}" for name, table in TABLES.items()),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("--filter", metavar="REGEX", help="only the cases whose names match")
    add("--summary", action="store_true", help="only means, worst cases and targets")
    add("--markdown", action="store_true", help="write the tables in Markdown")
    add("--chart", type=Path, metavar="SVG", help="also draw time per element against n")
    add("--baseline", type=Path, metavar="JSON", help="compare symfft with an earlier run")
    add("--read", type=Path, metavar="JSON", action="append", help="report on a saved run instead")
    add("--build", type=Path, metavar="FOLDER", default=ROOT / "build", help="the build folder")
    add("--no-build", action="store_true", help="run the program as it is")
    add("--peers", type=Path, metavar="FOLDER", help="use ducc, MKL and IPP, fetched to there")
    add("--replan", action="store_true", help="make FFTW measure its plans again")
    return parser.parse_known_args()


def step(*command: str | Path) -> None:
    """Run a step of the build, and keep its output out of the report."""
    if subprocess.run(command, stdout=sys.stderr, check=False).returncode != 0:
        raise ReportError(f"{command[0]} failed")


def build(folder: Path, peers: Path | None) -> None:
    step(ROOT / "scripts/setup", "peers" if peers else "run")
    options = ["--log-level=WARNING", "-DSYMFFT_BUILD_BENCH=ON"]
    if peers:
        step(ROOT / "bench/peers/fetch", peers)
        options.append(f"-DSYMFFT_BENCH_PEERS={peers.resolve()}")
    if shutil.which("ninja") and not (folder / "CMakeCache.txt").exists():
        options.append("-GNinja")
    step("cmake", "-S", ROOT, "-B", folder, *options)
    step("cmake", "--build", folder, "--target", "symfft-bench")


def measure(options: argparse.Namespace, arguments: list[str]) -> Run:
    folder = options.build / "bench"
    if not options.no_build:
        build(options.build, options.peers)
    if options.replan:
        shutil.rmtree(folder / "wisdom", ignore_errors=True)
    command = [folder / "symfft-bench", "--benchmark_format=json", f"--wisdom={folder / 'wisdom'}"]
    if options.filter:
        command.append(f"--benchmark_filter={options.filter}")
    result = subprocess.run([*command, *arguments], stdout=subprocess.PIPE, check=False)
    # Status 1 means that some cases failed, and the output says which.
    if result.returncode not in (0, 1):
        raise ReportError(f"symfft-bench ended with status {result.returncode}")
    path = folder / "runs" / f"{datetime.now():%Y%m%d-%H%M%S-%f}.json"
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(result.stdout)
    print(f"The run is saved as {path}", file=sys.stderr)
    return read(path)


def recall(paths: list[Path], suites: list[str]) -> Run:
    """Saved runs as one, in which the last result of a case counts."""
    runs = [read(path) for path in paths]
    cases = {case.name: case for run in runs for case in run.cases}
    held = dict.fromkeys(case.suite for case in cases.values())
    for suite in suites or held:
        if suite not in held or suite not in TABLES:
            raise ReportError(f"'{suite}' is not a known suite of these runs: {', '.join(held)}")
    chosen = [case for suite in suites or held for case in cases.values() if case.suite == suite]
    return Run(runs[-1].context, chosen)


def main() -> int:
    options, arguments = parse_arguments()
    baseline = read(options.baseline) if options.baseline else None
    run = recall(options.read, arguments) if options.read else measure(options, arguments)
    if options.read and options.filter:
        run = Run(run.context, [c for c in run.cases if re.search(options.filter, c.name)])
    if baseline:
        run = with_baseline(run, baseline)
    print(report(run, options.markdown, options.summary))
    failures = [case for case in run.cases if case.error]
    for case in failures:
        print(f"FAILED {case.name}: {case.error}", file=sys.stderr)
    if options.chart:
        options.chart.write_text(chart(run), encoding="utf-8")
    return 1 if failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (ReportError, OSError, re.error) as error:
        print(f"scripts/bench: {error}", file=sys.stderr)
        sys.exit(2)
    except KeyboardInterrupt:
        sys.exit(130)
